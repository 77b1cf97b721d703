; in: añb
; in: 🌙
(def main () (c count)
  (do
    (while (>= (set c (sys 3)) 0)
      (do
        (printc (if (= c 10) 124 c))
        (set count (+ count 1))))
    (print count)
    (print (sys 3))))  ; out-no-newline: añb|🌙|7-1

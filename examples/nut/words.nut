; Reads lines and prints each backward. A string is an array that ends in 0.

(enum -1 END-OF-INPUT)
(enum 10 NEWLINE)
(enum 200 ROOM)

; Reads a line into text, or as much as fits. Gives 0 at the end of the input.
(def read-line (text) (c length)
  (do
    (while (and (!= (set c (sys 3)) NEWLINE) (!= c END-OF-INPUT))
      (if (< length ROOM)
        (do
          (setv text length c)
          (set length (+ length 1)))))
    (setv text length 0)
    (or length (= c NEWLINE))))

; An address is a number, so (+ text 1) is the string without its first letter.
(def print-backward (text) ()
  (if (vec text 0)
    (do
      (print-backward (+ text 1))
      (printc (vec text 0)))))

(def main () (text)
  (do
    (set text (new (+ ROOM 1)))
    (while (read-line text)
      (do
        (print-backward text)
        (nl)))))

; in: stressed
; in: tun
; out: desserts
; out: nut

; Every form has a value.
(def show (n) () (do (print n) (nl)))

(def main () (i cells)
  (do
    (show (set i 4))                         ; out: 4
    (set cells (new 2))
    (show (setv cells 1 9))                  ; out: 9
    (show (if 0 1))                          ; out: 0
    (show (if -1 2 3))                       ; out: 2
    (show (while 0 8))                       ; out: 0
    (show (while (< i 7) (* 10 (set i (+ i 1)))))  ; out: 70
    (show (set i (while (< i 9) (set i (+ i 1))))) ; out: 9
    (show (do 1 2 3))                        ; out: 3
    (show (sys 1 5))))                       ; out: 50

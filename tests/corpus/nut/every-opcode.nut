; Uses each of N-code's opcodes, so `verify` tries eval.nut on it.
; in: 7
(let table)

(def sum (n total) ()
  (if (> n 0) (sum (- n 1) (+ total n)) total))

(def main () (row i)
  (do
    (set table (new 2))
    (set row "AB")
    (setv table 1 (- (sys 3) 48))
    (while (< i 2)
      (do
        (setv row i (+ (vec row i) (vec table 1)))
        (sys 2 (vec row i))
        (set i (+ i 1))))
    (sys 1 (sum (/ (* 3 5) 4) 0))
    (sys 1 (& (>> (<< 5 3) 1) 22))
    (sys 1 (= (sys 9) (+ table 2)))
    (sys 2 10)))  ; out: HI6201

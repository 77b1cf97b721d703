; Words have 32 bits and wrap. Each operator is tried on variables and on a constant.
(def show (n) () (do (print n) (space)))

(def each (a b) ()
  (do
    (show (+ a b)) (show (- a b)) (show (* a b)) (show (/ a b)) (show (& a b))
    (show (<< a b)) (show (>> a b)) (show (= a b)) (show (< a b)) (print (> a b))
    (nl)))

(def main () (least)
  (do
    (each -9 2)            ; out: -7 -11 -18 -4 2 -36 -3 0 1 0
    (each 1 33)            ; out: 34 -32 33 0 1 2 0 0 1 0
    (each 2147483647 2)    ; out: -2147483647 2147483645 -2 1073741823 2 -4 536870911 0 0 1
    (set least -2147483648)
    (each least -1)        ; out: 2147483647 -2147483647 -2147483648 -2147483648 -2147483648 0 -1 0 1 0
    (show (/ least -1))
    (show (- 1 least))
    (show (- least -2147483648))
    (show (<< 3 32))
    (print (< 007 8))      ; out: -2147483648 -2147483647 0 3 1
    (nl)))

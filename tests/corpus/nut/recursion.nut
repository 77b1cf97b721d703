(def depth (n) () (if n (+ 1 (depth (- n 1))) 0))

(def ackermann (m n) ()
  (if (= m 0) (+ n 1)
  (if (= n 0) (ackermann (- m 1) 1)
    (ackermann (- m 1) (ackermann m (- n 1))))))

(def main () ()
  (do
    (print (depth 20000)) (nl)     ; out: 20000
    (print (ackermann 2 3)) (nl))) ; out: 9

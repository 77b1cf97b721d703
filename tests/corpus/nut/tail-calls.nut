; A call in tail position reuses its frame, also when the frames differ in size.
(def even? (n) () (if (= n 0) 1 (odd? (- n 1) 0 0)))

(def odd? (n x y) (fresh)
  (do
    (if fresh (print 99))
    (set fresh (+ x (+ y 1)))
    (if (= n 0) 0 (even? (- n 1)))))

(def rotate (n a b c) ()
  (if n (rotate (- n 1) b c a) (+ (* 100 a) (+ (* 10 b) c))))

(def main () ()
  (do
    (print (even? 2001)) (space)
    (print (rotate 4 1 2 3))
    (nl)))  ; out: 0 231

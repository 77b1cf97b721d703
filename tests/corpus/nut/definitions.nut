// Definitions come in any order, and the lists of a def may be shortened.
(def main () ()
  (do
    (print (twice (difference 9 4))) (space)
    (print (+ LOW HIGH)) (space)
    (set b 2)
    (print (hidden 30)) (space)
    (print (+ a b)) (space)
    (print (1+ (a//b)))
    (nl)))  ; out: 10 -2 31 2 43

(def twice x (* x 2))
(def difference (a b) (- a b))
(def hidden HIGH (b) (do (set b (+ b 1)) (+ HIGH b)))
(def 1+ n () (+ n 1))
(def a//b () (größe) (do (set größe 42) größe))
(let a b)
(enum -2 LOW MIDDLE HIGH)

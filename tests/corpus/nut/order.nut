; Operands are evaluated from the left, and an array's name counts as the first.
(let g shared)

(def three (a b c) () (do (print a) (print b) (print c) (nl)))
(def bump () () (set g (+ g 1)))
(def swap-shared (other) () (do (set shared other) 0))

(def main () (x old fresh)
  (do
    (three x (set x 2) x)                     ; out: 022
    (three (+ x (set x 5)) (- (set x 1) (set x 3)) x)  ; out: 7-23
    (three g (bump) (+ g (bump)))             ; out: 013
    (three (<= x (set x 0)) (or x (set x 6)) x)  ; out: 066
    (set old (new 1))
    (set fresh (new 1))
    (setv old 0 7)
    (setv fresh 0 8)
    (set shared old)
    (set x old)
    (three (vec shared (swap-shared fresh)) (vec x (do (set x fresh) 0)) (vec x 0))  ; out: 778
    (setv shared 0 (swap-shared old))
    (three (vec old 0) (vec fresh 0) 0)))     ; out: 700

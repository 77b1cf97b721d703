(enum 1 ONE)
(def double (n) () (* 2 n))

(def main () (count)
  (do
    (set cuont 1)     ; error: unresolved symbol cuont
    (dobule 2)        ; error: unresolved symbol dobule
    (set ONE 2)       ; error: ONE is not a variable
    (+ double 1)      ; error: double is not a variable
    (count)           ; error: count is not a function
    (vec (new 1) 0)   ; error: expected a name
    (+ if 1)))        ; error: expected a name

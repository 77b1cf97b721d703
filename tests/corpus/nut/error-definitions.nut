(let total total)              ; error: total is defined twice
(def short ())                 ; error: def needs a name, formals and a body
(def two () () (nl) (nl))      ; error: a function has one body
(def no-do () (print 1) (nl))  ; error: expected a list of locals
(enum RED GREEN)               ; error: enum needs a number and then names
(let new)                      ; error: expected a name
(print 1)                      ; error: an expression cannot stand outside a function
(def main (n) () n)            ; error: main takes no formals

(def f (a b) (a) b)  ; error: a is defined twice
(def main () () (f 1 2))

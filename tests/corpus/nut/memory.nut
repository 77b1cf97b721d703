; The globals start at address 1. The strings follow them, and then the heap.
(enum 9 HEAP)
(let first second)

(def main () (zero array)
  (do
    (set second 22)
    (print (vec zero 2)) (space)
    (print "ab") (space)
    (print (sys HEAP)) (space)
    (setv zero (sys HEAP) 5)
    (set array (new 3))
    (print array) (space)
    (print (vec array 0)) (space)
    (print (new 0)) (space)
    (setv zero 1 11)
    (print first)
    (nl)))  ; out: 22 3 6 6 0 9 11

(def share (total people) ()
  (+ 1
    (/ total people)))  ; fault: division by zero

(def main () ()
  (do
    (print (share 6 3))  ; out-no-newline: 3
    (print (share 6 0))))

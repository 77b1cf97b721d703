(def forever (n) (a b c d e f g h i j k l m o p q r s t u v w x y z)
  (+ n (forever n)))  ; fault: stack overflow

(def main () ()
  (forever 1))

; One algorithm, by iteration and by recursion.

(def remainder (a b) ()
  (- a (* (/ a b) b)))

; The loop needs a local, and three assignments in the right order.
(def gcd-by-loop (a b) (rest)
  (do
    (while (!= b 0)
      (do
        (set rest (remainder a b))
        (set a b)
        (set b rest)))
    a))

; The recursion needs neither. Its call is the last thing that it does, so it
; takes no more stack than the loop.
(def gcd (a b) ()
  (if (= b 0) a
    (gcd b (remainder a b))))

(def main () ()
  (do
    (print (gcd-by-loop 1071 462))
    (space)
    (print (gcd 1071 462))
    (nl)))

; out: 21 21

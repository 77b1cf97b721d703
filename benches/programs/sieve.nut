(def primes (crossed limit) (i j count)
  (do
    (set i 1)
    (while (<= i limit)
      (do
        (setv crossed i 0)
        (set i (+ i 1))))
    (set i 2)
    (while (<= i limit)
      (do
        (if (not (vec crossed i))
          (do
            (set count (+ count 1))
            ; The square of a larger number would not fit in a word.
            (set j (if (< i 46341) (* i i) (+ limit 1)))
            (while (<= j limit)
              (do
                (setv crossed j 1)
                (set j (+ j i))))))
        (set i (+ i 1))))
    count))

(def main () (crossed round total)
  (do
    (set crossed (new 50001))
    (while (< round 200)
      (do
        (set total (+ total (primes crossed (- 50000 round))))
        (set round (+ round 1))))
    (print total)
    (nl)))

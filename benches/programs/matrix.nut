(def mod (a b) () (- a (* (/ a b) b)))

(def multiply (product a b n) (i j k row other result sum)
  (while (< i n)
    (do
      (set row (vec a i))
      (set result (vec product i))
      (set j 0)
      (while (< j n)
        (do
          (set sum 0)
          (set k 0)
          (while (< k n)
            (do
              (set other (vec b k))
              (set sum (+ sum (* (vec row k) (vec other j))))
              (set k (+ k 1))))
          (setv result j (mod sum 10007))
          (set j (+ j 1))))
      (set i (+ i 1)))))

(def matrix (n modulus) (rows row i j)
  (do
    (set rows (new n))
    (while (< i n)
      (do
        (set row (setv rows i (new n)))
        (set j 0)
        (while (< j n)
          (do
            (setv row j (mod (+ (* i n) j) modulus))
            (set j (+ j 1))))
        (set i (+ i 1))))
    rows))

(def total (rows n) (row i j sum)
  (do
    (while (< i n)
      (do
        (set row (vec rows i))
        (set j 0)
        (while (< j n)
          (do
            (set sum (+ sum (vec row j)))
            (set j (+ j 1))))
        (set i (+ i 1))))
    sum))

(enum 100 N)

(def main () (a b c held round)
  (do
    (set a (matrix N 17))
    (set b (matrix N 23))
    (set c (matrix N 1))
    (while (< round 24)
      (do
        (multiply c a b N)
        (set held a)
        (set a c)
        (set c held)
        (set round (+ round 1))))
    (print (total a N))
    (nl)))

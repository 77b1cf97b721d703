(let seed)

; seed * 48271 modulo 2147483647, by Schrage's method, which stays within a word.
(def next-number () (high)
  (do
    (set high (/ seed 44488))
    (set seed (- (* 48271 (- seed (* high 44488))) (* 3399 high)))
    (if (< seed 0) (set seed (+ seed 2147483647)) seed)))

(def sort (a low high) (pivot i j held)
  (if (< low high)
    (do
      (set pivot (vec a (/ (+ low high) 2)))
      (set i low)
      (set j high)
      (while (<= i j)
        (do
          (while (< (vec a i) pivot) (set i (+ i 1)))
          (while (> (vec a j) pivot) (set j (- j 1)))
          (if (<= i j)
            (do
              (set held (vec a i))
              (setv a i (vec a j))
              (setv a j held)
              (set i (+ i 1))
              (set j (- j 1))))))
      (sort a low j)
      (sort a i high))))

; The sum needs more than a word, so it is kept as millions and the rest.
(enum 1000000 MILLION)

(def print-sum (millions rest) (unit)
  (do
    (print (+ millions (/ rest MILLION)))
    (set unit MILLION)
    (while (> unit 1)
      (do
        (set rest (- rest (* (/ rest unit) unit)))
        (set unit (/ unit 10))
        (print (/ rest unit))))
    (nl)))

(def main () (a round i picked millions rest)
  (do
    (set seed 1)
    (set a (new 40001))
    (while (< round 20)
      (do
        (set i 1)
        (while (<= i 40000)
          (do
            (setv a i (next-number))
            (set i (+ i 1))))
        (sort a 1 40000)
        (set picked (vec a (+ (* 1000 round) 1)))
        (set millions (+ millions (/ picked MILLION)))
        (set rest (+ rest (- picked (* (/ picked MILLION) MILLION))))
        (set round (+ round 1))))
    (print-sum millions rest)))

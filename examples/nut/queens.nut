; Counts the ways to place eight queens, with a global array and backtracking.

(enum 8 SIZE)
(let column)  ; for each row, the column of its queen

(def distance (a b) ()
  (if (< a b) (- b a) (- a b)))

; Whether the queens from row other up to row leave the square alone.
(def safe? (row square other) ()
  (if (= other row) 1
  (if (= (vec column other) square) 0
  (if (= (distance (vec column other) square) (- row other)) 0
    (safe? row square (+ other 1))))))

; The number of ways to fill the board from this row on.
(def solutions (row) (square count)
  (if (= row SIZE) 1
    (do
      (while (< square SIZE)
        (do
          (if (safe? row square 0)
            (do
              (setv column row square)
              (set count (+ count (solutions (+ row 1))))))
          (set square (+ square 1))))
      count)))

(def main () ()
  (do
    (set column (new SIZE))
    (print (solutions 0))
    (nl)))

; out: 92

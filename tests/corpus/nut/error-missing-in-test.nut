(def main () (i)
  (while (< i 10  ; error: unbalanced parentheses: a `)` seems to be missing
    (do
      (print i)
      (set i (+ i 1)))))

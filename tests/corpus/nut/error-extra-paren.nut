(def main () ()
  (do
    (print 1))  ; error: unbalanced parentheses: a `)` here seems to be one too many
    (print 2)
    (nl)))

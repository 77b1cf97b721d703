(def greet () ()
  (do
    (prstr "hello"  ; error: unbalanced parentheses: a `)` seems to be missing
    (nl)))

(def main () () (greet))

(def main () ()
  (do
    (prstr "no end)
    (prstr "fine")))
; error 3: this string has no closing quote

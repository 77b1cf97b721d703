; A string has one UTF-16 unit in each word, and a 0 after them.
(def main () (text)
  (do
    (prstr "a\tb \"c\" \\ \q ; (not a comment) // nor this\n")  ; out: a	b "c" \ q ; (not a comment) // nor this
    (set text "é🌙")
    (print (strlen text)) (space) (print (vec text 1)) (space) (prstr text) (nl)  ; out: 3 55356 é🌙
    (set text "\b\r")
    (print (vec text 0)) (print (vec text 1)) (print (vec text 2)) (nl)  ; out: 8130
    (print (= "same" "same")) (print (strlen "")) (nl)))  ; out: 00

; Taking over one name of the library changes no other.
(def printc (c) () (print c))
(let not)
(enum 5 strlen)

(def main () (space)
  (do
    (set space 1)
    (printc 65)
    (space)
    (prstr "A")
    (print (neq (+ not space) strlen))
    (nl)))  ; out: 65 A1

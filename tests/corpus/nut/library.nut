(def main () (copy)
  (do
    (print (!= 1 2)) (print (neq 2 2)) (print (<= 2 2)) (print (>= 1 2)) (nl)  ; out: 1010
    (print (and 3 4)) (print (and 0 4)) (print (or 3 4)) (print (or 0 4)) (nl)  ; out: 4014
    (print (not 5)) (print (not 0)) (printc 33) (nl)  ; out: 01!
    (set copy (strcpy (new 8) "walnut"))
    (print (str= copy "walnut")) (print (str= copy "wal")) (print (str= "wal" copy)) (nl)  ; out: 100
    (print (atoi "-120x")) (space) (print (atoi "77")) (space) (print (atoi "")) (nl)  ; out: -120 77 0
    (exit)
    (prstr "not reached")))

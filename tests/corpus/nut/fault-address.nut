(let table)

(def main () ()
  (setv table 0 1))  ; fault: address 0 is outside memory; an array must first be made

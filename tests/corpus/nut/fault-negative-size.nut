(def main () ()
  (new -1))  ; fault: new cannot make an array of -1 words

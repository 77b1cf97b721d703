(def main () ()
  (prstr -5))  ; fault: address -5 is outside memory

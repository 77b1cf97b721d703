(def main () ()
  (sys 100 "no\nluck"))  ; fault: no\nluck

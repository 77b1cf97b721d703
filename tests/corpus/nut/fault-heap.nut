(def main () ()
  (while 1
    (new 1000000)))  ; fault: out of memory

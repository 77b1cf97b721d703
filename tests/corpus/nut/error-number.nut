(def main () ()
  (+ -2147483648
    2147483648))  ; error: this number does not fit in 32 bits

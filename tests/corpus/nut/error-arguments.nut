(def double (n) () (* 2 n))

(def main () ()
  (do
    (double)          ; error: wrong number of arguments: `double`
    (+ 1 2 3)         ; error: wrong number of arguments: `+`
    (while 1 2 3)     ; error: wrong number of arguments: `while`
    (do)              ; error: wrong number of arguments: `do`
    (nl 1)            ; error: wrong number of arguments: `nl`
    (sys 1)           ; error: wrong number of arguments: `sys
    (sys 4 1)         ; error: sys needs the number of a system call
    ((nl))            ; error: a list must start with an operator
    (let x)))         ; error: a definition cannot stand inside a function

(def mian () () 0)  ; error: the program has no function main

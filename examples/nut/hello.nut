; The run starts at main. prstr comes from the library.
(def main () ()
  (prstr "Hello from Nut!\n"))

; out: Hello from Nut!

; The library. A program gets each of these that it calls and does not define.
; None calls another, so a program may redefine one and keep the rest.

; Gives 1 if a and b differ, and else 0.
(def != (a b) () (= (= a b) 0))

; Gives 1 if a is at most b, and else 0.
(def <= (a b) () (= (> a b) 0))

; Gives 1 if a is at least b, and else 0.
(def >= (a b) () (= (< a b) 0))

; Gives b if a is true, and else 0. Both are evaluated first, as in any call.
(def and (a b) () (if a b 0))

; Gives 1 if a is true, and else b. Both are evaluated first, as in any call.
(def or (a b) () (if a 1 b))

; Gives 1 if a is 0, and else 0.
(def not (a) () (= a 0))

; Gives 1 if a and b differ, and else 0.
(def neq (a b) () (= (= a b) 0))

; Prints a number.
(def print (number) () (sys 1 number))

; Prints a character.
(def printc (character) () (sys 2 character))

; Prints a space.
(def space () () (sys 2 32))

; Ends the line.
(def nl () () (sys 2 10))

; Prints a string.
(def prstr (string) ()
  (do
    (while (vec string 0)
      (do
        (sys 2 (vec string 0))
        (set string (+ string 1))))
    0))

; Gives the number of characters in a string.
(def strlen (string) (length)
  (do
    (while (vec string length)
      (set length (+ length 1)))
    length))

; Copies the string from, with the 0 that ends it, into the array to. Gives to.
(def strcpy (to from) (i)
  (do
    (while (setv to i (vec from i))
      (set i (+ i 1)))
    to))

; Gives 1 if two strings have the same characters, and else 0.
(def str= (a b) (i)
  (do
    (while (if (vec a i) (= (vec a i) (vec b i)))
      (set i (+ i 1)))
    (= (vec a i) (vec b i))))

; Gives the number at the start of a string, which may have a minus sign, or else 0.
(def atoi (string) (is-negative i value)
  (do
    (set is-negative (= (vec string 0) 45))
    (set i is-negative)
    (while (& (> (vec string i) 47) (< (vec string i) 58))
      (do
        (set value (+ (* value 10) (- (vec string i) 48)))
        (set i (+ i 1))))
    (if is-negative (- 0 value) value)))

; Ends the run.
(def exit () () (sys 13))

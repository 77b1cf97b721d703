; Records and trees, from nothing but new, vec and setv. It builds a formula,
; prints it in three notations, and evaluates it as a tiny interpreter would.

(enum 0 SIGN LEFT RIGHT NODE-SIZE)  ; a node's fields; a number keeps its value in LEFT
(enum 0 NUMBER)
(enum 40 OPEN CLOSE TIMES PLUS)     ; the characters ( ) * +
(enum 0 PREFIX INFIX POSTFIX)

(def node (sign left right) (made)
  (do
    (set made (new NODE-SIZE))
    (setv made SIGN sign)
    (setv made LEFT left)
    (setv made RIGHT right)
    made))

(def number (value) ()
  (node NUMBER value 0))

(def show (tree notation) (sign)
  (if (= (set sign (vec tree SIGN)) NUMBER) (print (vec tree LEFT))
    (do
      (printc OPEN)
      (if (= notation PREFIX) (do (printc sign) (space)))
      (show (vec tree LEFT) notation)
      (space)
      (if (= notation INFIX) (do (printc sign) (space)))
      (show (vec tree RIGHT) notation)
      (if (= notation POSTFIX) (do (space) (printc sign)))
      (printc CLOSE))))

(def value (tree) ()
  (if (= (vec tree SIGN) NUMBER) (vec tree LEFT)
  (if (= (vec tree SIGN) PLUS) (+ (value (vec tree LEFT)) (value (vec tree RIGHT)))
    (* (value (vec tree LEFT)) (value (vec tree RIGHT))))))

(def main () (tree notation)
  (do
    (set tree (node TIMES (node PLUS (number 3) (number 4)) (number 6)))
    (while (<= notation POSTFIX)
      (do
        (show tree notation)
        (nl)
        (set notation (+ notation 1))))
    (print (value tree))
    (nl)))

; out: (* (+ 3 4) 6)
; out: ((3 + 4) * 6)
; out: ((3 4 +) 6 *)
; out: 42

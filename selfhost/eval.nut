; An evaluator of N-code, written in Nut.
;
; It reads an object file from its input and runs it. The rest of the input is
; left to that program, which we call the guest. The guest may be the compiler,
; or this evaluator again.
;
; The sections:
;
;     1. Constants        3. Memory and the stack     5. Calls
;     2. Loader           4. Expressions              6. Starting up
;
; Much is borrowed from the machine that runs this file, the host. The guest's +
; is our +, so it wraps as ours does, and dividing by zero faults as ours does.
; The guest's tail calls take no stack, because they are tail calls here too.
;
; The loader checks that it is reading numbers, and trusts what they say.

; ---------------------------------------------------------------------------
; 1. Constants
; ---------------------------------------------------------------------------

; Characters.
(enum -1 END-OF-INPUT)
(enum 10 NEWLINE)
(enum 32 SPACE)
(enum 45 MINUS)
(enum 48 ZERO)
(enum 57 NINE)

; The opcodes of N-code. A cell that points to a list has the opcode 0.
(enum 0 OP-POINTER OP-IF OP-WHILE OP-DO)
(enum 5 OP-NEW OP-ADD OP-SUB OP-MUL OP-DIV OP-EQ OP-LT OP-GT)
(enum 13 OP-CALL OP-GET OP-PUT OP-LIT OP-LDX OP-STX OP-FUN OP-SYS)
(enum 25 OP-LD OP-ST OP-LDY OP-STY)
(enum 32 OP-STR OP-BAND OP-SHR OP-SHL)

; The system calls.
(enum 1 SYS-PRINT SYS-PRINTC SYS-READ)
(enum 9 SYS-HEAP)
(enum 13 SYS-HALT)
(enum 100 SYS-FAULT)

(enum 262144 STACK-SIZE)

(def fault (message) ()
  (sys SYS-FAULT message))

; ---------------------------------------------------------------------------
; 2. Loader
;
;     MAIN-CELL LAST-CELL
;     ADDRESS IS-ATOM OP ARGUMENT NEXT     for each cell
;     the length of the data, and then each of its words
;     the number of functions, and then a line for each
; ---------------------------------------------------------------------------

(let ops arguments nexts)  ; the fields of each cell, by its address
(let char)                 ; the character that was read last

; Reads a number, and one character after it.
(def read-number () (is-negative value)
  (do
    (while (if (<= (set char (sys SYS-READ)) SPACE) (!= char END-OF-INPUT))
      0)
    (if (set is-negative (= char MINUS))
      (set char (sys SYS-READ)))
    (if (or (< char ZERO) (> char NINE))
      (fault "the input does not start with an object file"))
    (while (if (>= char ZERO) (<= char NINE))
      (do
        (set value (+ (* value 10) (- char ZERO)))
        (set char (sys SYS-READ))))
    (if is-negative (- 0 value) value)))

(def skip-rest-of-line () ()
  (while (and (!= char NEWLINE) (!= char END-OF-INPUT))
    (set char (sys SYS-READ))))

(def load-cells (last) (address)
  (do
    (set ops (new (+ last 1)))
    (set arguments (new (+ last 1)))
    (set nexts (new (+ last 1)))
    (while (< address last)
      (do
        (if (!= (read-number) (set address (+ address 2)))
          (fault "the cells of the object file are out of order"))
        (read-number)  ; IS-ATOM, which the opcode tells us too
        (setv ops address (read-number))
        (setv arguments address (read-number))
        (setv nexts address (read-number))))))

; This is our last array, so all the memory after it is the guest's heap.
(def load-data (length) (address)
  (do
    (set memory (- (new length) 1))
    (while (< address length)
      (setv memory (set address (+ address 1)) (read-number)))))

; A call holds its function's cell, so the names of functions are not needed.
(def skip-functions (count) ()
  (if count
    (do
      (read-number)
      (skip-rest-of-line)
      (skip-functions (- count 1)))))

; ---------------------------------------------------------------------------
; 3. Memory and the stack
;
; The guest's address a is (vec memory a), so the guest sees the same addresses
; as it would on the host.
;
; The stack holds the formals and locals of each call in progress. N-code
; numbers them from the last, so variable n is n words below frame:
;
;     | ... | formals | locals | arguments of the next call | ...
;            ^start             ^frame                       ^top
; ---------------------------------------------------------------------------

(let memory)
(let stack frame top)

; Below address 1 lie our own arrays. The host guards the other end.
(def checked (address) ()
  (if (< address 1)
    (fault "an address is outside memory")
    address))

(def push (value) ()
  (do
    (if (= top STACK-SIZE)
      (fault "stack overflow: the calls in progress fill the guest's stack"))
    (setv stack top value)
    (set top (+ top 1))))

(def local (number) ()
  (vec stack (- frame number)))

; ---------------------------------------------------------------------------
; 4. Expressions
;
; An expression is in tail position if its value will be its function's value.
; Then the function's frame is no longer needed once a call's arguments are
; known. The formal named reusable is where that frame starts, or 0 for an
; expression that is not in tail position.
; ---------------------------------------------------------------------------

; The value of a cell that is an element of a list.
(def evaluate (cell reusable) (op argument)
  (do
    (set op (vec ops cell))
    (set argument (vec arguments cell))
    (if (= op OP-POINTER) (apply argument reusable)
    (if (= op OP-GET) (local argument)
    (if (= op OP-LD) (vec memory argument)
    (if (or (= op OP-LIT) (= op OP-STR)) argument
      (fault "an operand has an unknown opcode")))))))

(def operand (cell) ()
  (evaluate cell 0))

; The value of the list that starts at the cell head.
(def apply (head reusable) (op argument first)
  (do
    (set op (vec ops head))
    (set argument (vec arguments head))
    (set first (vec nexts head))
    (if (= op OP-IF) (choose (operand first) (vec nexts first) reusable)
    (if (= op OP-CALL) (call argument first reusable)
    (if (= op OP-DO) (sequence first reusable)
    (if (= op OP-WHILE) (repeat first (vec nexts first))
    (if (= op OP-PUT) (setv stack (- frame argument) (operand first))
    (if (= op OP-ST) (setv memory argument (operand first))
    (if (= op OP-LDX) (fetch (local argument) first)
    (if (= op OP-LDY) (fetch (vec memory argument) first)
    (if (= op OP-STX) (store (local argument) first)
    (if (= op OP-STY) (store (vec memory argument) first)
    (if (= op OP-NEW) (- (new (operand first)) memory)
    (if (= op OP-SYS) (serve argument (if first (operand first)))
      (compute op (operand first) (operand (vec nexts first)))))))))))))))))

; (if test then else)
(def choose (test then reusable) ()
  (if test (evaluate then reusable)
  (if (vec nexts then) (evaluate (vec nexts then) reusable)
    0)))

; (do first ... last)
(def sequence (cell reusable) ()
  (do
    (while (vec nexts cell)
      (do
        (operand cell)
        (set cell (vec nexts cell))))
    (evaluate cell reusable)))

; (while test body)
(def repeat (test body) ()
  (while (operand test)
    (operand body)))

; (vec array index)
(def fetch (array index) ()
  (vec memory (checked (+ array (operand index)))))

; (setv array index value). A bad address faults after the value is known.
(def store (array index) (address value)
  (do
    (set address (+ array (operand index)))
    (set value (operand (vec nexts index)))
    (setv memory (checked address) value)))

(def compute (op left right) ()
  (if (= op OP-EQ) (= left right)
  (if (= op OP-ADD) (+ left right)
  (if (= op OP-SUB) (- left right)
  (if (= op OP-LT) (< left right)
  (if (= op OP-GT) (> left right)
  (if (= op OP-MUL) (* left right)
  (if (= op OP-DIV) (/ left right)
  (if (= op OP-BAND) (& left right)
  (if (= op OP-SHR) (>> left right)
  (if (= op OP-SHL) (<< left right)
    (fault "a list has an unknown opcode"))))))))))))

(def serve (number value) ()
  (if (= number SYS-READ) (sys SYS-READ)
  (if (= number SYS-PRINT) (sys SYS-PRINT value)
  (if (= number SYS-PRINTC) (sys SYS-PRINTC value)
  (if (= number SYS-HEAP) (- (sys SYS-HEAP) memory)
  (if (= number SYS-HALT) (sys SYS-HALT)
  (if (= number SYS-FAULT) (fault (+ memory (checked value)))
    (fault "a system call has an unknown number"))))))))

; ---------------------------------------------------------------------------
; 5. Calls
; ---------------------------------------------------------------------------

; Calls the function whose fun is at this cell, with the operands from first on.
(def call (function first reusable) (start)
  (do
    (set start top)
    (while first
      (do
        (push (operand first))
        (set first (vec nexts first))))
    (if reusable
      (do
        (move-down start reusable)
        (enter function reusable))
      (enter-and-return function start))))

; Moves the words between from and the top of the stack down to to.
(def move-down (from to) (end)
  (do
    (set end top)
    (set top to)
    (while (< from end)
      (do
        (push (vec stack from))
        (set from (+ from 1))))))

; Runs a function whose arguments lie on the stack from start. The argument of
; its fun is its arity times 256, plus the number of its variables.
(def enter (function start) ()
  (do
    (set frame (+ start (& (vec arguments function) 255)))
    (while (< top frame)
      (push 0))
    (evaluate (vec nexts function) start)))

(def enter-and-return (function start) (caller-frame value)
  (do
    (set caller-frame frame)
    (set value (enter function start))
    (set frame caller-frame)
    (set top start)
    value))

; ---------------------------------------------------------------------------
; 6. Starting up
; ---------------------------------------------------------------------------

(def main () (main-cell)
  (do
    (set stack (new STACK-SIZE))
    (set top 1)  ; so that no frame starts at 0
    (set main-cell (read-number))
    (load-cells (read-number))
    (load-data (read-number))
    (skip-functions (read-number))
    (call main-cell 0 0)))

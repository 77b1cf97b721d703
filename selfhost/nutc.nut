; A compiler for Nut, written in Nut.
;
; It reads a program from its input and prints the program's object file. If
; the program has mistakes it prints lines of the form "LINE: message" instead.
;
;     characters --lexer--> tokens --reader--> lists --code generator--> cells
;
; The sections:
;
;     1. Constants        4. Symbol table     7. Definitions
;     2. Buffers          5. Lexer            8. Code generator
;     3. Errors           6. Reader           9. The object file
;
; Three conventions run through the whole file.
;
; - Nut has no records, so a record is an array from new, and a field is a
;   constant index into it. (vec node LINE) reads the field LINE of a node. The
;   address 0 stands for "no record".
; - and and or are functions, so they evaluate both sides. Where the second
;   side is safe only if the first holds, we write (if first second).
; - The name of a function that answers yes or no ends in a question mark.
;
; This compiler knows of no library. Whoever runs it appends to the program the
; definitions of print, not and the others that the program calls.

; ---------------------------------------------------------------------------
; 1. Constants
; ---------------------------------------------------------------------------

; Characters.
(enum -1 END-OF-INPUT)
(enum 8 BACKSPACE TAB NEWLINE VERTICAL-TAB FORM-FEED RETURN)
(enum 32 SPACE BANG QUOTE)
(enum 40 OPEN-PAREN CLOSE-PAREN STAR PLUS COMMA MINUS DOT SLASH ZERO)
(enum 57 NINE COLON SEMICOLON)
(enum 92 BACKSLASH)
(enum 98 LETTER-B)
(enum 110 LETTER-N)
(enum 114 LETTER-R LETTER-S LETTER-T)

; The opcodes of N-code. A cell that points to a list has the opcode 0.
(enum 0 OP-POINTER OP-IF OP-WHILE OP-DO)
(enum 5 OP-NEW OP-ADD OP-SUB OP-MUL OP-DIV OP-EQ OP-LT OP-GT)
(enum 13 OP-CALL OP-GET OP-PUT OP-LIT OP-LDX OP-STX OP-FUN OP-SYS)
(enum 25 OP-LD OP-ST OP-LDY OP-STY)
(enum 32 OP-STR OP-BAND OP-SHR OP-SHL)

; The words that start a definition make no code, so they get other numbers.
(enum -3 WORD-DEF WORD-LET WORD-ENUM)

; The system calls.
(enum 1 SYS-PRINT SYS-PRINTC SYS-READ)
(enum 9 SYS-HEAP)
(enum 13 SYS-HALT)
(enum 100 SYS-FAULT)

; The fields of a node. The lexer makes a node of each token, and the reader
; links the same nodes into lists.
(enum 0
  KIND         ; one of the kinds below
  VALUE        ; a number, a place in strings, a symbol, or a list's first node
  NEXT         ; the next token, and later the next element of the same list
  LINE
  INDENT       ; how far its line is indented
  STARTS-LINE  ; 1 for the first token on a line
  NODE-SIZE)

; The kinds of node. A LIST starts out as the token "(".
(enum 1 NUMBER STRING NAME WORD LIST CLOSE END)

; The fields of a symbol.
(enum 0
  SPELLING
  SAME-BUCKET    ; the next symbol in its bucket of the hash table
  NEXT-SYMBOL    ; the next name that was met after this one
  INDEX          ; its number in the object file's symbol table
  MEANING        ; one of the meanings below
  CODE           ; an opcode, a function's cell, an address, or a value
  LEAST          ; the fewest operands that it takes
  MOST           ; and the most
  FORMALS        ; for a function, the first node of its formals,
  LOCALS         ; the first of its locals,
  BODY           ; its body,
  NEXT-FUNCTION  ; and the function that was defined after it
  LOCAL          ; its number in the function in hand, or 0
  SYMBOL-SIZE)

; What a symbol means at the top level. The object file calls a function 3.
(enum 0 UNDEFINED RESERVED VARIABLE FUNCTION CONSTANT)

; Limits, and other numbers with a meaning.
(enum 1010 MAX-DEPTH)  ; 1,000 levels, and a few for the def around them
(enum 10000 MAX-OPERANDS)
(enum 255 MAX-VARIABLES)
(enum 1000 MAX-ERRORS)
(enum -2147483648 LEAST-WORD)
(enum 18 FIRST-INDEX)  ; the earlier indices belong to the reserved words
(enum 262144 BUCKETS)  ; a power of two
(enum 8 TAB-WIDTH)

; ---------------------------------------------------------------------------
; 2. Buffers
;
; An array cannot grow. A buffer can: when its array is full, it moves to one
; that is twice as large.
; ---------------------------------------------------------------------------

(enum 0 WORDS LENGTH ROOM BUFFER-SIZE)

; Adds a word at the end of a buffer.
(def append (buffer word) (words length)
  (do
    (set length (vec buffer LENGTH))
    (if (= length (vec buffer ROOM))
      (grow buffer))
    (set words (vec buffer WORDS))
    (setv words length word)
    (setv buffer LENGTH (+ length 1))))

(def grow (buffer) (old larger i)
  (do
    (set old (vec buffer WORDS))
    (setv buffer ROOM (* 2 (+ (vec buffer ROOM) 8)))
    (set larger (new (vec buffer ROOM)))
    (while (< i (vec buffer LENGTH))
      (do
        (setv larger i (vec old i))
        (set i (+ i 1))))
    (setv buffer WORDS larger)))

; ---------------------------------------------------------------------------
; 3. Errors
;
; After a mistake in a token or in the parentheses, all else would be a guess,
; so the compiler gives up. After any other it goes on, to find more.
; ---------------------------------------------------------------------------

(let errors)

(def begin-error (line) ()
  (do
    (print line)
    (prstr ": ")))

(def end-error () ()
  (do
    (nl)
    (if (= (set errors (+ errors 1)) MAX-ERRORS)
      (exit))))

(def give-up (line message) ()
  (do
    (begin-error line)
    (prstr message)
    (nl)
    (exit)))

(def report (node message) ()
  (do
    (begin-error (vec node LINE))
    (prstr message)
    (end-error)))

; Reports a message that has the name in node in the middle of it.
(def report-name (node before after) (symbol)
  (do
    (set symbol (vec node VALUE))
    (begin-error (vec node LINE))
    (prstr before)
    (prstr (vec symbol SPELLING))
    (prstr after)
    (end-error)))

; ---------------------------------------------------------------------------
; 4. Symbol table
;
; Each spelling has one symbol, so two names are the same just when their
; symbols are. A hash table finds the symbol of a spelling.
; ---------------------------------------------------------------------------

(let buckets)
(let first-symbol last-symbol)  ; the names, in the order in which they were met

(def hash (text) (sum i)
  (do
    (while (vec text i)
      (do
        (set sum (+ (* sum 131) (vec text i)))
        (set i (+ i 1))))
    (& sum (- BUCKETS 1))))

; Looks for a spelling along one bucket.
(def search (symbol text) ()
  (if (= symbol 0) 0
  (if (str= (vec symbol SPELLING) text) symbol
    (search (vec symbol SAME-BUCKET) text))))

(def find-symbol (text) ()
  (search (vec buckets (hash text)) text))

(def add-symbol (text) (symbol bucket)
  (do
    (set symbol (new SYMBOL-SIZE))
    (set bucket (hash text))
    (setv symbol SPELLING (strcpy (new (+ (strlen text) 1)) text))
    (setv symbol SAME-BUCKET (vec buckets bucket))
    (setv buckets bucket symbol)))

; Adds a name that has not been met before. It takes the next index.
(def add-name (text) (symbol)
  (do
    (set symbol (add-symbol text))
    (if last-symbol
      (do
        (setv symbol INDEX (+ (vec last-symbol INDEX) 1))
        (setv last-symbol NEXT-SYMBOL symbol))
      (do
        (setv symbol INDEX FIRST-INDEX)
        (set first-symbol symbol)))
    (set last-symbol symbol)))

(def reserve (text code least most) (symbol)
  (do
    (set symbol (add-symbol text))
    (setv symbol MEANING RESERVED)
    (setv symbol CODE code)
    (setv symbol LEAST least)
    (setv symbol MOST most)))

; set, vec and setv have two opcodes each. The one for a local stands for both.
(def start-symbol-table () ()
  (do
    (set buckets (new BUCKETS))
    (reserve "def" WORD-DEF 3 4)
    (reserve "let" WORD-LET 1 MAX-OPERANDS)
    (reserve "enum" WORD-ENUM 2 MAX-OPERANDS)
    (reserve "if" OP-IF 2 3)
    (reserve "while" OP-WHILE 2 2)
    (reserve "do" OP-DO 1 MAX-OPERANDS)
    (reserve "set" OP-PUT 2 2)
    (reserve "vec" OP-LDX 2 2)
    (reserve "setv" OP-STX 3 3)
    (reserve "new" OP-NEW 1 1)
    (reserve "sys" OP-SYS 1 2)
    (reserve "+" OP-ADD 2 2)
    (reserve "-" OP-SUB 2 2)
    (reserve "*" OP-MUL 2 2)
    (reserve "/" OP-DIV 2 2)
    (reserve "=" OP-EQ 2 2)
    (reserve "<" OP-LT 2 2)
    (reserve ">" OP-GT 2 2)
    (reserve "&" OP-BAND 2 2)
    (reserve ">>" OP-SHR 2 2)
    (reserve "<<" OP-SHL 2 2)))

; ---------------------------------------------------------------------------
; 5. Lexer
;
; It turns the whole input into a chain of tokens, which ends in an END.
; ---------------------------------------------------------------------------

(let char)         ; the next character, which is in no token yet
(let line indent)  ; the line that it is on, and how far that is indented
(let last-token)
(let spelling)     ; a buffer for the word in hand
(let strings)      ; a buffer of all the strings, each with its 0

(def advance () ()
  (if (= (set char (sys SYS-READ)) RETURN)
    (set char NEWLINE)))

(def between? (value low high) ()
  (and (>= value low) (<= value high)))

; Past ASCII are the no-break and typographic spaces of pasted text.
(def space? (c) ()
  (if (< c 128)
    (or (= c SPACE) (between? c TAB RETURN))
    (or (or (= c 160) (between? c 8192 8202))
      (or (or (= c 8239) (= c 8287)) (= c 12288)))))

(def at-line-end? () ()
  (or (= char NEWLINE) (= char END-OF-INPUT)))

(def at-word-end? () ()
  (if (between? char STAR COLON) 0
    (or (or (space? char) (= char END-OF-INPUT))
      (or (or (= char OPEN-PAREN) (= char CLOSE-PAREN))
        (or (= char QUOTE) (= char SEMICOLON))))))

(def at-line-start? () ()
  (< (vec last-token LINE) line))

(def add-token (kind value) (token)
  (do
    (set token (new NODE-SIZE))
    (setv token KIND kind)
    (setv token VALUE value)
    (setv token LINE line)
    (setv token INDENT indent)
    (setv token STARTS-LINE (at-line-start?))
    (setv last-token NEXT token)
    (set last-token token)))

; Gives the first token.
(def scan-input () (before-first)
  (do
    (set spelling (new BUFFER-SIZE))
    (set strings (new BUFFER-SIZE))
    (set before-first (set last-token (new NODE-SIZE)))
    (set line 1)
    (advance)
    (while (!= char END-OF-INPUT)
      (scan-next))
    (add-token END 0)
    (vec before-first NEXT)))

(def scan-next () ()
  (if (space? char) (skip-space)
  (if (= char OPEN-PAREN) (do (add-token LIST 0) (advance))
  (if (= char CLOSE-PAREN) (do (add-token CLOSE 0) (advance))
  (if (= char SEMICOLON) (skip-comment)
  (if (= char QUOTE) (scan-string)
    (scan-word)))))))

(def skip-space () ()
  (do
    (if (= char NEWLINE)
      (do
        (set line (+ line 1))
        (set indent 0))
    (if (at-line-start?)
      (set indent (+ indent (if (= char TAB) TAB-WIDTH 1)))))
    (advance)))

(def skip-comment () ()
  (while (not (at-line-end?))
    (advance)))

; string -> '"' (character | '\' character)* '"'
(def scan-string () ()
  (do
    (add-token STRING (vec strings LENGTH))
    (while (!= (next-in-string) QUOTE)
      (append strings
        (if (= char BACKSLASH) (unescape (next-in-string)) char)))
    (append strings 0)
    (advance)))

(def next-in-string () ()
  (do
    (advance)
    (if (at-line-end?)
      (give-up line "this string has no closing quote"))
    char))

(def unescape (c) ()
  (if (= c LETTER-N) NEWLINE
  (if (= c LETTER-T) TAB
  (if (= c LETTER-R) RETURN
  (if (= c LETTER-B) BACKSPACE
    c)))))

; A word is a number, a name or a reserved word, unless it starts a comment.
(def scan-word () (text)
  (do
    (setv spelling LENGTH 0)
    (while (not (at-word-end?))
      (do
        (append spelling char)
        (advance)))
    (append spelling 0)
    (set text (vec spelling WORDS))
    (if (and (= (vec text 0) SLASH) (= (vec text 1) SLASH)) (skip-comment)
    (if (number? text) (add-token NUMBER (number-value text))
      (add-word text)))))

(def add-word (text) (symbol)
  (do
    (set symbol (find-symbol text))
    (if (= symbol 0)
      (set symbol (add-name text)))
    (add-token (if (= (vec symbol MEANING) RESERVED) WORD NAME) symbol)))

; number -> ['-'] digit+
(def number? (text) ()
  (digits? (if (= (vec text 0) MINUS) (+ text 1) text)))

(def digits? (text) ()
  (if (not (between? (vec text 0) ZERO NINE)) 0
  (if (= (vec text 1) 0) 1
    (digits? (+ text 1)))))

; There is one more negative word than positive, so the sum is kept negative.
(def number-value (text) ()
  (if (= (vec text 0) MINUS)
    (negative-sum (+ text 1) 0 LEAST-WORD)
    (- 0 (negative-sum text 0 (+ LEAST-WORD 1)))))

(def negative-sum (digits sum least) (digit)
  (if (= (vec digits 0) 0) sum
    (do
      (set digit (- (vec digits 0) ZERO))
      (if (< sum (/ (+ least digit) 10))
        (give-up line "this number does not fit in 32 bits"))
      (negative-sum (+ digits 1) (- (* sum 10) digit) least))))

; ---------------------------------------------------------------------------
; 6. Reader
;
; It links the tokens into lists, which is all the parsing that Nut needs.
;
; Most of this section is about a ")" too few or too many. Counting shows that
; only at the end of a definition, far from the mistake. So on its way the
; reader notes the first line on which the layout looks wrong, and blames that.
; ---------------------------------------------------------------------------

(let token)              ; the next token, which is in no list yet
(let previous-line)      ; the line of the token before it
(let depth)              ; how many lists are open
(let definition-indent)  ; how far the definition in hand is indented
(let missing-suspect)    ; where a ")" seems to be missing, or 0
(let extra-suspect)      ; where one seems to come too early, or 0

(def is? (node kind) ()
  (= (vec node KIND) kind))

; The symbol of the reserved word that node is, or 0.
(def word-of (node) ()
  (if node (if (is? node WORD) (vec node VALUE))))

(def code-of (symbol) ()
  (if symbol (vec symbol CODE)))

(def defines? (word) ()
  (< (code-of word) 0))

; If the next token is a "(", the reserved word after it. Else 0.
(def word-ahead () ()
  (if (is? token LIST) (word-of (vec token NEXT))))

(def at-definition? () ()
  (if (vec token STARTS-LINE) (defines? (word-ahead))))

(def take-token () (taken)
  (do
    (set taken token)
    (set previous-line (vec taken LINE))
    (set token (vec taken NEXT))
    (setv taken NEXT 0)
    taken))

; program -> element* END
(def read-program (first-token) (before-first last)
  (do
    (set token first-token)
    (set before-first (set last (new NODE-SIZE)))
    (while (not (is? token END))
      (do
        (if (at-definition?)
          (start-definition))
        (if (is? token CLOSE)
          (give-up-on-extra))
        (set last (setv last NEXT (read-element)))))
    (vec before-first NEXT)))

; element -> NUMBER | STRING | NAME | WORD | list
(def read-element () ()
  (if (is? token LIST) (read-list) (take-token)))

; list -> "(" element* ")"
(def read-list () (word list last count)
  (do
    (set word (word-ahead))
    (set list (set last (take-token)))
    (if (> (set depth (+ depth 1)) MAX-DEPTH)
      (give-up previous-line "nesting is too deep: the limit is 1000 levels"))
    (while (goes-on? list word count)
      (do
        (if (> count MAX-OPERANDS)
          (give-up (vec list LINE)
            "this list is too long: the limit is 10000 operands"))
        (set last (setv last NEXT (read-element)))
        (set count (+ count 1))))
    (take-token)
    (watch-for-extra list)
    (set depth (- depth 1))
    ; The first element was linked as if it came after the "(".
    (setv list VALUE (vec list NEXT))
    (setv list NEXT 0)
    list))

(def start-definition () ()
  (do
    (set definition-indent (vec token INDENT))
    (set missing-suspect 0)
    (set extra-suspect 0)))

; Whether a list that starts with word and has count elements has another.
(def goes-on? (list word count) ()
  (do
    (if (is? token END)
      (give-up-on-missing))
    (if (at-definition?)
      (if (<= (vec token INDENT) definition-indent)
        (give-up-on-missing)))
    (if (= missing-suspect 0)
      (if (should-have-ended? list word count)
        (set missing-suspect previous-line)))
    (not (is? token CLOSE))))

; An element is indented further than its list, except in a chain of ifs. And a
; reserved word takes only so many.
(def should-have-ended? (list word count) (starts-line further)
  (do
    (set starts-line (vec token STARTS-LINE))
    (set further (- (vec token INDENT) (vec list INDENT)))
    (if (and starts-line (< further 0)) 1
    (if (is? token CLOSE) 0
    (if (if word (> count (vec word MOST))) 1
    (if (and starts-line (= further 0))
      (not (and (= (code-of word) OP-IF) (= (word-ahead) word)))))))))

; A list has just ended. Is the next line indented as if it had not?
(def watch-for-extra (list) ()
  (if (and (vec list STARTS-LINE) (vec token STARTS-LINE))
    (if (and (= extra-suspect 0) (> (vec token INDENT) (vec list INDENT)))
      (set extra-suspect previous-line))))

(def give-up-on-missing () ()
  (give-up (if missing-suspect missing-suspect previous-line)
    "unbalanced parentheses: a `)` seems to be missing here"))

(def give-up-on-extra () ()
  (give-up (if extra-suspect extra-suspect (vec token LINE))
    "unbalanced parentheses: a `)` here seems to be one too many"))

; ---------------------------------------------------------------------------
; 7. Definitions
;
; A name may be used before its definition. So every name gets its meaning
; here, before any body is looked at.
; ---------------------------------------------------------------------------

(let globals)  ; how many there are; their addresses start at 1
(let first-function last-function)

; How many elements there are from node to the end of its list.
(def length-from (node) (count)
  (do
    (while node
      (do
        (set count (+ count 1))
        (set node (vec node NEXT))))
    count))

(def expect-name (node) ()
  (if (is? node NAME) 1
    (do
      (report node "expected a name")
      0)))

; Gives the name in node a meaning. Gives its symbol, or 0 after an error.
(def define (node meaning code) (symbol)
  (if (expect-name node)
    (do
      (set symbol (vec node VALUE))
      (if (!= (vec symbol MEANING) UNDEFINED)
        (report-name node "" " is defined twice"))
      (setv symbol MEANING meaning)
      (setv symbol CODE code)
      symbol)))

(def define-all (form) ()
  (if form
    (do
      (define-form form)
      (define-all (vec form NEXT)))))

(def define-form (form) (head word parts)
  (do
    (set head (if (is? form LIST) (vec form VALUE)))
    (set word (word-of head))
    (set parts (if head (vec head NEXT)))
    (if (not (defines? word))
      (report form "an expression cannot stand outside a function")
    (if (< (length-from parts) (vec word LEAST))
      (report-incomplete head (vec word CODE))
    (if (= (vec word CODE) WORD-DEF) (define-function parts (vec parts NEXT))
    (if (= (vec word CODE) WORD-LET) (define-globals parts)
    (if (is? parts NUMBER) (define-constants (vec parts NEXT) (vec parts VALUE))
      (report-incomplete parts WORD-ENUM))))))))

(def report-incomplete (node code) ()
  (report node
    (if (= code WORD-DEF) "def needs a name, formals and a body"
    (if (= code WORD-LET) "let needs a name"
      "enum needs a number and then names"))))

; (let NAME+)
(def define-globals (name) ()
  (if name
    (do
      (define name VARIABLE (set globals (+ globals 1)))
      (define-globals (vec name NEXT)))))

; (enum NUMBER NAME+)
(def define-constants (name value) ()
  (if name
    (do
      (define name CONSTANT value)
      (define-constants (vec name NEXT) (+ value 1)))))

; (def NAME formals [locals] element)
(def define-function (name formals) (function rest arity)
  (if (set function (define name FUNCTION 0))
    (do
      (set rest (vec formals NEXT))
      (setv function FORMALS (formal-names formals))
      (set arity (length-from (vec function FORMALS)))
      (setv function LEAST arity)
      (setv function MOST arity)
      (if (and arity (= function (find-symbol "main")))
        (report formals "main takes no formals"))
      (if (vec rest NEXT)
        (do
          (setv function LOCALS (local-names rest))
          (set rest (vec rest NEXT))))
      (setv function BODY rest)
      (add-function function))))

(def add-function (function) ()
  (do
    (if last-function
      (setv last-function NEXT-FUNCTION function)
      (set first-function function))
    (set last-function function)))

; formals -> "(" NAME* ")" | NAME
(def formal-names (formals) (first stray)
  (do
    (if (is? formals LIST)
      (set first (vec formals VALUE))
      (do
        ; A formal without parentheses becomes a list of one.
        (set first formals)
        (setv first NEXT 0)))
    (if (set stray (first-not-name first))
      (expect-name stray))
    first))

; locals -> "(" NAME* ")", and just one element may follow them.
(def local-names (locals) (stray body)
  (do
    (set stray (if (is? locals LIST) (first-not-name (vec locals VALUE)) locals))
    (set body (vec locals NEXT))
    (if stray
      (report stray "expected a list of locals before the body")
    (if (vec body NEXT)
      (report (vec body NEXT) "a function has one body, and this is a second")))
    (vec locals VALUE)))

(def first-not-name (node) ()
  (if (= node 0) 0
  (if (is? node NAME) (first-not-name (vec node NEXT))
    node)))

; ---------------------------------------------------------------------------
; 8. Code generator
;
; A call holds the address of its function's cell, and that function may come
; later. So the generator runs twice, as an assembler does. The first pass only
; counts cells, which finds the address of each function, and any mistakes. The
; second prints them.
;
; A cell holds the address of the next, so a list is made from its end. That
; order comes by itself, because arguments are evaluated before the call:
;
;     (emit op argument (compile-operands rest))
; ---------------------------------------------------------------------------

(let printing)   ; 1 in the second pass
(let last-cell)
(let variables)  ; how many formals and locals the function in hand has

; Makes a cell, and gives its address.
(def emit (op argument next) ()
  (do
    (set last-cell (+ last-cell 2))
    (if printing
      (do
        (print-field last-cell)
        (print-field (!= op OP-POINTER))
        (print-field op)
        (print-field argument)
        (print-line next)))
    last-cell))

(def compile-functions () (function)
  (do
    (set last-cell 0)
    (set function first-function)
    (while function
      (do
        (compile-function function)
        (set function (vec function NEXT-FUNCTION))))))

(def compile-function (function) ()
  (do
    (set variables 0)
    (bind (vec function FORMALS))
    (bind (vec function LOCALS))
    (setv function CODE
      (emit OP-FUN (+ (* (vec function LEAST) 256) variables)
        (compile-operands (vec function BODY))))
    (unbind (vec function FORMALS))
    (unbind (vec function LOCALS))))

; Numbers the variables from name on. They hide the globals of the same names.
(def bind (name) (symbol)
  (if name
    (do
      (set symbol (vec name VALUE))
      (if (= variables MAX-VARIABLES)
        (report name "a function has at most 255 formals and locals"))
      (if (vec symbol LOCAL)
        (report-name name "" " is defined twice"))
      (setv symbol LOCAL (set variables (+ variables 1)))
      (bind (vec name NEXT)))))

(def unbind (name) (symbol)
  (if name
    (do
      (set symbol (vec name VALUE))
      (setv symbol LOCAL 0)
      (unbind (vec name NEXT)))))

; What node means in the function in hand, if it is a name.
(def meaning-of (node) (symbol)
  (if (is? node NAME)
    (do
      (set symbol (vec node VALUE))
      (if (vec symbol LOCAL) VARIABLE (vec symbol MEANING)))
    UNDEFINED))

(def constant? (node) ()
  (or (is? node NUMBER) (= (meaning-of node) CONSTANT)))

(def constant-value (node) ()
  (if (is? node NUMBER) (vec node VALUE) (code-of (vec node VALUE))))

; Makes the cells of node and of the elements after it. Gives the first.
(def compile-operands (node) ()
  (if (= node 0) 0
  (if (is? node LIST) (emit OP-POINTER (compile-list node) (compile-rest node))
  (if (constant? node) (emit OP-LIT (constant-value node) (compile-rest node))
  (if (is? node STRING) (emit OP-STR (string-address node) (compile-rest node))
    (compile-variable node OP-GET OP-LD))))))

(def compile-rest (node) ()
  (compile-operands (vec node NEXT)))

; In the data segment the strings come after the globals.
(def string-address (node) ()
  (+ (+ globals 1) (vec node VALUE)))

; Makes a cell that names a variable, followed by the elements after the name.
; N-code numbers the formals and locals from the last.
(def compile-variable (name local-op global-op) (symbol)
  (do
    (set symbol (vec name VALUE))
    (if (not (expect-variable name))
      (compile-rest name)
    (if (vec symbol LOCAL)
      (emit local-op (- (+ variables 1) (vec symbol LOCAL)) (compile-rest name))
      (emit global-op (vec symbol CODE) (compile-rest name))))))

(def expect-variable (node) ()
  (if (= (meaning-of node) VARIABLE) 1
    (do
      (if (expect-name node)
        (report-misuse node " is not a variable"))
      0)))

(def report-misuse (name complaint) ()
  (if (= (meaning-of name) UNDEFINED)
    (report-name name "unresolved symbol " "")
    (report-name name "" complaint)))

; Makes the cells of a list, and gives the operator's.
(def compile-list (list) (head)
  (do
    (set head (vec list VALUE))
    (if (word-of head) (compile-built-in head (code-of (word-of head)))
    (if (if head (is? head NAME)) (compile-call head)
      (report (if head head list)
        "a list must start with an operator or a function's name")))))

; A variable cannot be called, so none hides a function here.
(def compile-call (name) (symbol)
  (do
    (set symbol (vec name VALUE))
    (if (= (vec symbol MEANING) FUNCTION)
      (expect-operands name (vec symbol LEAST) (vec symbol MOST))
      (report-misuse name " is not a function"))
    (emit OP-CALL (vec symbol CODE) (compile-rest name))))

(def compile-built-in (head code) (word first)
  (do
    (set word (vec head VALUE))
    (set first (vec head NEXT))
    (if (defines? word)
      (report head "a definition cannot stand inside a function")
    (if (and (= code OP-SYS) first) (compile-sys head first)
    (if (not (expect-operands head (vec word LEAST) (vec word MOST))) 0
    (if (= code OP-PUT) (compile-variable first OP-PUT OP-ST)
    (if (= code OP-LDX) (compile-variable first OP-LDX OP-LDY)
    (if (= code OP-STX) (compile-variable first OP-STX OP-STY)
      (emit code 0 (compile-operands first))))))))))

; (sys NUMBER element*)
(def compile-sys (head number) (value count)
  (do
    (set value (if (constant? number) (constant-value number)))
    (if (set count (sys-operands value))
      (expect-operands head count count)
      (report number "sys needs the number of a system call"))
    (emit OP-SYS value (compile-rest number))))

; How many operands a system call has, with its number. 0 if there is none such.
(def sys-operands (number) ()
  (if (or (between? number SYS-PRINT SYS-PRINTC) (= number SYS-FAULT)) 2
    (or (= number SYS-READ) (or (= number SYS-HEAP) (= number SYS-HALT)))))

(def expect-operands (head least most) ()
  (if (between? (length-from (vec head NEXT)) least most) 1
    (do
      (report-name head "wrong number of arguments: `" "`")
      0)))

; ---------------------------------------------------------------------------
; 9. The object file
;
;     MAIN-CELL LAST-CELL
;     ADDRESS IS-ATOM OP ARGUMENT NEXT     for each cell
;     the length of the data, and then each of its words
;     the number of functions
;     INDEX NAME 3 CELL ARITY VARIABLES    for each of them
; ---------------------------------------------------------------------------

(def print-field (number) ()
  (do
    (print number)
    (space)))

(def print-line (number) ()
  (do
    (print number)
    (nl)))

(def print-object (start) ()
  (do
    (print-field (vec start CODE))
    (print-line last-cell)
    (set printing 1)
    (compile-functions)
    (print-data)
    (print-line (count-functions first-function 0))
    (print-functions first-symbol)))

(def print-data () (length words i)
  (do
    (set length (+ globals (vec strings LENGTH)))
    (set words (vec strings WORDS))
    (print-line length)
    (while (< i length)
      (do
        (print-line (if (< i globals) 0 (vec words (- i globals))))
        (set i (+ i 1))))))

(def count-functions (function count) ()
  (if function
    (count-functions (vec function NEXT-FUNCTION) (+ count 1))
    count))

(def print-functions (symbol) ()
  (if symbol
    (do
      (if (= (vec symbol MEANING) FUNCTION)
        (print-function symbol))
      (print-functions (vec symbol NEXT-SYMBOL)))))

(def print-function (function) ()
  (do
    (print-field (vec function INDEX))
    (prstr (vec function SPELLING))
    (space)
    (print-field FUNCTION)
    (print-field (vec function CODE))
    (print-field (vec function LEAST))
    (print-line (+ (vec function LEAST) (length-from (vec function LOCALS))))))

(def main () (start)
  (do
    (start-symbol-table)
    (define-all (read-program (scan-input)))
    (if errors (exit))
    (set start (find-symbol "main"))
    (if (not (if start (= (vec start MEANING) FUNCTION)))
      (give-up 1 "the program has no function main"))
    (compile-functions)
    (if errors (exit))
    (print-object start)))

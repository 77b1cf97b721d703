# A compiler for Tranquility, written in Tranquility.
#
# It reads a program from its input, up to the end or to a line that starts
# with character 4, and prints the program's tape. If the program has mistakes
# it prints lines of the form "LINE: message" instead.
#
#     characters --lexer--> tokens --parser--> tree --resolver--> tree
#                                                   --code generator--> tape
#
# The sections:
#
#     1. Constants        5. Lexer
#     2. Memory           6. Parser
#     3. Errors           7. Resolver
#     4. Symbol table     8. Code generator      9. Starting up
#
# Three conventions run through the whole file.
#
# - Tranquility has no constants, so a global whose name is in capitals is set
#   once, in section 1, and only read after that.
# - Tranquility has no records, so a record is a block from alloc, and a field
#   is an offset into it. ".(.node + .LEFT)" reads the field LEFT of a node,
#   and ".node + .LEFT : 0" sets it. The address 0 stands for "no record".
# - "&" and "|" always evaluate both sides, and work on bits. They join only
#   conditions that are 0 or 1 and that are safe to evaluate.
#
# The compiler also runs on the course's browser VM. So it sets every word that
# it gets from alloc, never counts on free, does no bit operations on large
# numbers, and keeps every number below 2 to the power 53.

# Characters that cannot be written portably between single quotes.
var END_OF_TEXT, BACKSPACE, TAB, NEWLINE, CARRIAGE_RETURN
var DOUBLE_QUOTE, HASH, SINGLE_QUOTE, BACKSLASH

# Kinds of token. A punctuation mark's kind is its own character, such as '('.
var TK_END, TK_NEWLINE, TK_NAME, TK_NUMBER, TK_STRING, TK_OPERATOR, TK_FOREIGN
var TK_ELSE, TK_FUN, TK_IF, TK_LOOP, TK_RETURN, TK_UNTIL, TK_VAR

# How tightly the binary operators bind.
var LEVEL_BITWISE, LEVEL_COMPARISON, LEVEL_SUM, LEVEL_PRODUCT, LEVEL_SHIFT

# Kinds of node in the tree.
var ND_NUMBER, ND_CONSTANT, ND_NAME, ND_LOCAL, ND_FETCH, ND_NOT
var ND_BINARY, ND_CALL, ND_INDIRECT_CALL
var ND_ASSIGN, ND_EVALUATE, ND_IF, ND_LOOP, ND_UNTIL, ND_RETURN

# The instructions of the Tranquility Virtual Machine.
var OP_PUSH, OP_FETCH, OP_STORE, OP_IF, OP_LOOP, OP_BREAK, OP_RETURN, OP_CALL
var OP_FPPLUS, OP_ADD, OP_SUB, OP_MUL, OP_DIV, OP_MOD, OP_NOT, OP_AND, OP_OR
var OP_XOR, OP_EQ, OP_NEQ, OP_LT, OP_LEQ, OP_GT, OP_GEQ, OP_POP, OP_LSHIFT
var OP_RSHIFT, OP_CALL_INDIRECT

# The fields of a list cell, a symbol, a function and a node.
var ITEM, REST
var SAME_BUCKET, TOKEN, INSTRUCTION, LEVEL, HABIT, LOCAL, GLOBAL, FUNCTION, SPELLING
var INDEX, ARITY, DEFAULT, NAME, PARAMETERS, LOCALS, STATEMENTS, FUNCTION_SIZE
var KIND, HIGH, LOW, VALUE, SYMBOL, LINE, ARGUMENTS, CALLEE
var OPERAND, LEFT, RIGHT, OPCODE, CONDITION, THEN, OTHERWISE, BODY

# Limits, and other numbers with a meaning.
var MAX_NESTING, MAX_CHAIN, HALF_WORD, NO_ADDRESS, LAST_ADDRESS

# Errors.
var failed              # 1 once an error has been printed
var habit, habit_line   # the first HABIT on the latest line that has one
var loose_quote_line    # where a string that may lack its closing quote starts

# The symbol table.
var buckets, bucket_count

# The lexer's place in the source.
var line_buffer, longest_line, line_number
var cursor              # the address of the next character in line_buffer
var at_end              # 1 when there are no more lines
var text, text_length, text_capacity    # the string being read

# The current token.
var token               # its kind
var token_line
var token_symbol        # for a name, a keyword or a mark
var token_high, token_low       # for a number: its upper and lower 32 bits

# The parser's place in the tree.
var open_blocks, open_loops, open_parentheses, open_unaries
var function_column     # where the current function's "fun" ends on its line

# The program.
var globals             # a list of symbols
var strings             # a list of strings, last first
var functions           # a list of functions
var data_size           # the words taken by the globals and the strings

# The code generator.
var separator           # what to print before the next item of the tape


# =============================================================================
# 1. Constants
# =============================================================================

fun define_characters() {
    END_OF_TEXT : 4
    BACKSPACE : 8
    TAB : 9
    NEWLINE : 10
    CARRIAGE_RETURN : 13
    DOUBLE_QUOTE : 34
    HASH : 35
    SINGLE_QUOTE : 39
    BACKSLASH : 92
}

# The kinds start at 128, above every punctuation mark.
fun define_tokens() {
    TK_END : 128
    TK_NEWLINE : 129
    TK_NAME : 130
    TK_NUMBER : 131
    TK_STRING : 132
    TK_OPERATOR : 133
    TK_FOREIGN : 134    # a mark from another language, which no rule accepts
    TK_ELSE : 135       # the keywords come last
    TK_FUN : 136
    TK_IF : 137
    TK_LOOP : 138
    TK_RETURN : 139
    TK_UNTIL : 140
    TK_VAR : 141

    LEVEL_BITWISE : 1
    LEVEL_COMPARISON : 2
    LEVEL_SUM : 3
    LEVEL_PRODUCT : 4
    LEVEL_SHIFT : 5
}

# Every node starts with its KIND, which says what fields follow.
fun define_nodes() {
    ND_NUMBER : 1           # HIGH, LOW: a constant written in the source
    ND_CONSTANT : 2         # VALUE: a fixed address or a function's index
    ND_NAME : 3             # SYMBOL, LINE: becomes ND_CONSTANT or ND_LOCAL
    ND_LOCAL : 4            # VALUE: an offset from the frame pointer
    ND_FETCH : 5            # OPERAND
    ND_NOT : 6              # OPERAND
    ND_BINARY : 7           # LEFT, RIGHT, OPCODE
    ND_CALL : 8             # CALLEE (an ND_NAME), ARGUMENTS
    ND_INDIRECT_CALL : 9    # CALLEE (any expression), ARGUMENTS
    ND_ASSIGN : 10          # LEFT, RIGHT
    ND_EVALUATE : 11        # OPERAND
    ND_IF : 12              # CONDITION, THEN, OTHERWISE
    ND_LOOP : 13            # BODY
    ND_UNTIL : 14           # OPERAND
    ND_RETURN : 15          # OPERAND

    KIND : 0
    HIGH : 1
    LOW : 2
    VALUE : 1
    SYMBOL : 1
    LINE : 2
    OPERAND : 1
    LEFT : 1
    RIGHT : 2
    OPCODE : 3
    CALLEE : 1
    ARGUMENTS : 2
    CONDITION : 1
    THEN : 2
    OTHERWISE : 3
    BODY : 1
}

fun define_records() {
    # A cell of a list.
    ITEM : 0
    REST : 1

    # A symbol: a spelling, and all that it can mean.
    SAME_BUCKET : 0         # the next symbol in its bucket
    TOKEN : 1               # its kind of token
    INSTRUCTION : 2         # for an operator: what carries it out
    LEVEL : 3               # for an operator: how tightly it binds
    HABIT : 4               # advice for those who know other languages, or 0
    LOCAL : 5               # its offset in the current frame, or NO_ADDRESS
    GLOBAL : 6              # its address, or NO_ADDRESS
    FUNCTION : 7            # the function that it names, or 0
    SPELLING : 8            # the characters start here

    # A function. A built-in has only the first three fields.
    INDEX : 0               # negative for a built-in
    ARITY : 1               # how many arguments it takes
    DEFAULT : 2             # the last argument if it is left out, or 0
    NAME : 3                # a symbol
    PARAMETERS : 4          # a list of symbols
    LOCALS : 5              # a list of symbols
    STATEMENTS : 6          # a list of nodes
    FUNCTION_SIZE : 7
}

fun define_instructions() {
    OP_PUSH : 1
    OP_FETCH : 2
    OP_STORE : 3
    OP_IF : 4
    OP_LOOP : 5
    OP_BREAK : 6
    OP_RETURN : 7
    OP_CALL : 8
    OP_FPPLUS : 9
    OP_ADD : 10
    OP_SUB : 11
    OP_MUL : 12
    OP_DIV : 13
    OP_MOD : 14
    OP_NOT : 15
    OP_AND : 16
    OP_OR : 17
    OP_XOR : 18
    OP_EQ : 19
    OP_NEQ : 20
    OP_LT : 21
    OP_LEQ : 22
    OP_GT : 23
    OP_GEQ : 24
    OP_POP : 25
    OP_LSHIFT : 26
    OP_RSHIFT : 27
    OP_CALL_INDIRECT : 28
}

fun define_limits() {
    MAX_NESTING : 1000
    MAX_CHAIN : 10000
    HALF_WORD : 4294967296      # 2 to the power 32
    NO_ADDRESS : -1
    LAST_ADDRESS : 65535
}


# =============================================================================
# 2. Memory: strings, lists and nodes
#
# Nothing is ever freed. A compiler runs for a moment, and needs nearly all
# that it builds until the end.
# =============================================================================

fun string_length(string) {
    var length

    length : 0
    loop {
        until .(.string + .length) == 0
        length : .length + 1
    }
    return .length
}

fun contains(string, c) {
    loop {
        until ..string == 0 | ..string == .c
        string : .string + 1
    }
    return ..string != 0
}

# Copies some characters, and puts a zero after them.
fun copy_characters(to, from, length) {
    var i

    i : 0
    loop {
        until .i == .length
        .to + .i : .(.from + .i)
        i : .i + 1
    }
    .to + .length : 0
}

# A list is 0 when it is empty, and otherwise a cell that holds its first item
# and the rest of the list.
fun prepend(item, list) {
    var cell

    cell : alloc(2)
    .cell + .ITEM : .item
    .cell + .REST : .list
    return .cell
}

fun first(list) {
    return .(.list + .ITEM)
}

fun rest(list) {
    return .(.list + .REST)
}

fun count(list) {
    var items

    items : 0
    loop {
        until .list == 0
        items : .items + 1
        list : rest(.list)
    }
    return .items
}

# Turns a list round in place. Lists are built by prepending, so they come out
# backwards. After an error the cells are not to be trusted: see read_line.
fun reverse(list) {
    var reversed, remaining

    reversed : 0
    loop {
        until .list == 0 | .failed
        remaining : rest(.list)
        .list + .REST : .reversed
        reversed : .list
        list : .remaining
    }
    return .reversed
}

# A node is no larger than its kind needs: the tree of this very file has to
# fit in memory. These make nodes of one, two and three fields.
fun node1(kind, a) {
    var node

    node : alloc(2)
    .node + .KIND : .kind
    .node + 1 : .a
    return .node
}

fun node2(kind, a, b) {
    var node

    node : alloc(3)
    .node + .KIND : .kind
    .node + 1 : .a
    .node + 2 : .b
    return .node
}

fun node3(kind, a, b, c) {
    var node

    node : alloc(4)
    .node + .KIND : .kind
    .node + 1 : .a
    .node + 2 : .b
    .node + 3 : .c
    return .node
}


# =============================================================================
# 3. Errors
#
# The lexer and the parser stop at their first error, because what follows it
# cannot be read with confidence. Tranquility has no way to leave many calls at
# once, so they stop by pretending that the source has ended: every function
# then returns by itself, and the errors that it meets on the way stay silent.
# The resolver reports all the errors that it finds.
# =============================================================================

# Starts an error's line. The caller prints the rest.
fun begin_error(line, message) {
    iprint(.line)
    sprint(": ")
    sprint(.message)
    failed : 1
    at_end : 1
    token : .TK_END
}

# Reports an error whose message has a piece of the source in the middle.
fun syntax_error_about(line, before, piece, after) {
    if .failed {
        return
    }
    if .loose_quote_line != 0 {
        begin_error(.loose_quote_line, "this string is never closed: end it with `\"`\n")
        return
    }
    begin_error(.line, .before)
    sprint(.piece)
    sprint(.after)
    sprint("\n")
}

fun syntax_error(line, message) {
    syntax_error_about(.line, .message, "", "")
}

# Reports that the current token does not fit. If its line shows a habit from
# another language, that is the more helpful thing to say.
fun unexpected(message) {
    if .habit_line == .token_line {
        message : .habit
    }
    syntax_error(.token_line, .message)
}


# =============================================================================
# 4. Symbol table
#
# There is one symbol for each spelling, so two names are the same exactly when
# their symbols have the same address. A hash of the spelling picks a bucket,
# and only the few symbols in that bucket need to be compared.
# =============================================================================

fun make_symbol_table(size) {
    var i

    bucket_count : .size
    buckets : alloc(.size)
    i : 0
    loop {
        until .i == .size
        .buckets + .i : 0
        i : .i + 1
    }
}

# Gives the address of the bucket for a spelling.
fun bucket_of(start, length) {
    var hash, i

    hash : 0
    i : 0
    loop {
        until .i == .length
        hash : (.hash * 131 + .(.start + .i)) % 1000000007
        i : .i + 1
    }
    return .buckets + .hash % .bucket_count
}

fun spelling(symbol) {
    return .symbol + .SPELLING
}

fun is_spelled(symbol, start, length) {
    var known, i

    known : spelling(.symbol)
    i : 0
    loop {
        until .i == .length
        if .(.known + .i) != .(.start + .i) {
            return 0
        }
        i : .i + 1
    }
    return .(.known + .length) == 0
}

fun new_symbol(start, length) {
    var symbol

    symbol : alloc(.SPELLING + .length + 1)
    .symbol + .TOKEN : .TK_NAME
    .symbol + .HABIT : 0
    .symbol + .LOCAL : .NO_ADDRESS
    .symbol + .GLOBAL : .NO_ADDRESS
    .symbol + .FUNCTION : 0
    copy_characters(spelling(.symbol), .start, .length)
    return .symbol
}

# Gives the symbol for a spelling, and makes it if this is its first use.
fun intern(start, length) {
    var bucket, symbol

    bucket : bucket_of(.start, .length)
    symbol : ..bucket
    loop {
        until .symbol == 0
        if is_spelled(.symbol, .start, .length) {
            return .symbol
        }
        symbol : .(.symbol + .SAME_BUCKET)
    }
    symbol : new_symbol(.start, .length)
    .symbol + .SAME_BUCKET : ..bucket
    .bucket : .symbol
    return .symbol
}

fun symbol_named(name) {
    return intern(.name, string_length(.name))
}

fun reserve(name, kind) {
    symbol_named(.name) + .TOKEN : .kind
}

fun define_keywords() {
    reserve("else", .TK_ELSE)
    reserve("fun", .TK_FUN)
    reserve("if", .TK_IF)
    reserve("loop", .TK_LOOP)
    reserve("return", .TK_RETURN)
    reserve("until", .TK_UNTIL)
    reserve("var", .TK_VAR)
}

fun operator(mark, instruction, level) {
    reserve(.mark, .TK_OPERATOR)
    symbol_named(.mark) + .INSTRUCTION : .instruction
    symbol_named(.mark) + .LEVEL : .level
}

# Marks are symbols too, so that the lexer can look them up as it does names.
fun define_marks() {
    reserve(":", ':')
    operator("&", .OP_AND, .LEVEL_BITWISE)
    operator("|", .OP_OR, .LEVEL_BITWISE)
    operator("^", .OP_XOR, .LEVEL_BITWISE)
    operator("==", .OP_EQ, .LEVEL_COMPARISON)
    operator("!=", .OP_NEQ, .LEVEL_COMPARISON)
    operator("<", .OP_LT, .LEVEL_COMPARISON)
    operator("<=", .OP_LEQ, .LEVEL_COMPARISON)
    operator(">", .OP_GT, .LEVEL_COMPARISON)
    operator(">=", .OP_GEQ, .LEVEL_COMPARISON)
    operator("+", .OP_ADD, .LEVEL_SUM)
    operator("-", .OP_SUB, .LEVEL_SUM)
    operator("*", .OP_MUL, .LEVEL_PRODUCT)
    operator("/", .OP_DIV, .LEVEL_PRODUCT)
    operator("%", .OP_MOD, .LEVEL_PRODUCT)
    operator("<<", .OP_LSHIFT, .LEVEL_SHIFT)
    operator(">>", .OP_RSHIFT, .LEVEL_SHIFT)
}

fun foreign(name, kind, advice) {
    reserve(.name, .kind)
    symbol_named(.name) + .HABIT : .advice
}

# Those with TK_NAME have a use in Tranquility too, as "--" has in "5--3". Only
# a line with an error in it gets their advice.
fun define_habits() {
    foreign("=", '=', "Tranquility compares with `==`, not `=`")
    foreign(";", .TK_FOREIGN, "Tranquility has no `;`: a statement ends where its line ends")
    foreign("!", .TK_FOREIGN, "Tranquility has no `!`: compare with `== 0`")
    foreign("&&", .TK_FOREIGN, "Tranquility has no `&&`: write `&`")
    foreign("||", .TK_FOREIGN, "Tranquility has no `||`: write `|`")
    foreign(":=", .TK_FOREIGN, "Tranquility has no `:=`: write `:`")
    foreign("++", .TK_FOREIGN, "Tranquility has no `++`: write `i : .i + 1`")
    foreign("+=", .TK_FOREIGN, "Tranquility has no `+=`: write `i : .i + 2`")
    foreign("-=", .TK_FOREIGN, "Tranquility has no `-=`: write `i : .i - 2`")
    foreign("[", .TK_FOREIGN, "Tranquility has no `[ ]`: write `.(.a + .i)`")
    foreign("//", .TK_FOREIGN, "a comment starts with `#`")
    foreign("/*", .TK_FOREIGN, "a comment starts with `#`")
    foreign("--", .TK_NAME, "Tranquility has no `--`: write `i : .i - 1`")
    foreign("while", .TK_NAME, "Tranquility has no `while`: use `loop` and `until`")
    foreign("for", .TK_NAME, "Tranquility has no `for`: use `loop` and `until`")
    foreign("elif", .TK_NAME, "Tranquility has no `elif`: write `else if`")
    foreign("int", .TK_NAME, "a variable is declared with `var`, not `int`")
}

fun builtin(name, index, arity, default) {
    var function

    function : alloc(.DEFAULT + 1)
    .function + .INDEX : .index
    .function + .ARITY : .arity
    .function + .DEFAULT : .default
    symbol_named(.name) + .FUNCTION : .function
}

fun define_builtins() {
    builtin("iprint", -101, 1, 0)
    builtin("sprint", -102, 1, 0)
    builtin("iread", -103, 1, -1)
    builtin("sread", -104, 2, -1)
    builtin("nl", -105, 0, 0)
    builtin("random", -106, 1, 65536)
    builtin("timer", -107, 2, 0)
    builtin("stoptimer", -108, 1, 0)
    builtin("alloc", -109, 1, 0)
    builtin("free", -110, 1, 0)
    builtin("i2s", -111, 2, 0)
    builtin("makeimg", -201, 0, 0)
    builtin("setimg", -202, 2, 0)
    builtin("button", -203, 2, 0)
    builtin("html", -204, 1, 0)
    builtin("makelabel", -205, 1, -1)
    builtin("setlabel", -206, 2, 0)
    builtin("maketable", -207, 3, -1)
    builtin("setcell", -208, 4, 0)
    builtin("setcellcolor", -209, 4, 0)
    builtin("buttonlabel", -210, 2, 0)
}

# Gives the program's own function of this name, or 0. Built-ins do not count.
fun own_function(symbol) {
    var function

    function : .(.symbol + .FUNCTION)
    if .function == 0 {
        return 0
    }
    if .(.function + .INDEX) < 0 {
        return 0
    }
    return .function
}


# =============================================================================
# 5. Lexer
#
# The lexer holds one line of the source and one token. next_token replaces the
# token with the one after it. "..cursor" is the next character, which is 0 at
# the end of the line.
# =============================================================================

# sread cannot be told how much room it has, so a line that is too long runs on
# past the buffer. The buffer is therefore the first block of the heap: the
# globals and the messages lie safely below it, and once the error is reported
# nothing looks at the heap again.
fun read_line() {
    line_number : .line_number + 1
    cursor : .line_buffer
    .line_buffer + .longest_line : 0
    if sread(.line_buffer, "") < 0 {
        at_end : 1
    }
    else if ..line_buffer == .END_OF_TEXT {
        at_end : 1
    }
    else if .(.line_buffer + .longest_line) != 0 {
        begin_error(.line_number, "line too long: the self-hosted compiler has room for ")
        iprint(.longest_line)
        sprint(" characters on a line\n")
    }
}

fun advance() {
    cursor : .cursor + 1
}

# Takes the next character if it is the one wanted.
fun take(wanted) {
    if ..cursor != .wanted {
        return 0
    }
    advance()
    return 1
}

fun is_digit(c) {
    return .c >= '0' & .c <= '9'
}

fun is_letter(c) {
    return (.c >= 'a' & .c <= 'z') | (.c >= 'A' & .c <= 'Z') | .c == '_'
}

fun skip_spaces() {
    loop {
        until ..cursor != ' ' & ..cursor != .TAB
        advance()
    }
}

fun skip_letters_and_digits() {
    loop {
        until (is_letter(..cursor) | is_digit(..cursor)) == 0
        advance()
    }
}

# Looks up some characters of the line as the current token, and notes the
# line's first habit in case there is an error to explain.
fun look_up(start, length) {
    token_symbol : intern(.start, .length)
    token : .(.token_symbol + .TOKEN)
    if .(.token_symbol + .HABIT) != 0 & .habit_line != .token_line {
        habit : .(.token_symbol + .HABIT)
        habit_line : .token_line
    }
}

# name = letter (letter | digit)*
fun lex_name() {
    var start

    start : .cursor
    skip_letters_and_digits()
    look_up(.start, .cursor - .start)
}

# Gives 16, which is too much for any base, if c is not a digit.
fun digit_value(c) {
    if is_digit(.c) {
        return .c - '0'
    }
    if .c >= 'a' & .c <= 'f' {
        return .c - 'a' + 10
    }
    if .c >= 'A' & .c <= 'F' {
        return .c - 'A' + 10
    }
    return 16
}

# Works out the digits from "digit" up to the cursor, and tells whether they
# make a number whose upper half is below "ceiling". A constant has 64 bits,
# more than the browser VM can hold exactly, so it is kept in two halves, with
# a carry from one to the other as in long multiplication.
fun convert_digits(digit, base, ceiling) {
    var low

    token_high : 0
    token_low : 0
    loop {
        if digit_value(..digit) >= .base {
            return 0
        }
        low : .token_low * .base + digit_value(..digit)
        token_low : .low % .HALF_WORD
        token_high : .token_high * .base + .low / .HALF_WORD
        if .token_high >= .ceiling {
            return 0
        }
        digit : .digit + 1
        until .digit == .cursor
    }
    return 1
}

# number = ("0x" | "0X") hex-digit+ | "0" octal-digit* | digit+
fun lex_number() {
    var start, valid

    start : .cursor
    skip_letters_and_digits()
    if ..cursor == '.' {
        # Take in a fraction, so that 3.14 is one invalid constant.
        if is_digit(.(.cursor + 1)) {
            advance()
            skip_letters_and_digits()
        }
    }
    token : .TK_NUMBER
    if ..start != '0' {
        valid : convert_digits(.start, 10, .HALF_WORD / 2)
    }
    else if .(.start + 1) == 'x' | .(.start + 1) == 'X' {
        valid : convert_digits(.start + 2, 16, .HALF_WORD)
    }
    else {
        valid : convert_digits(.start, 8, .HALF_WORD)
    }
    if .valid == 0 {
        .cursor : 0
        syntax_error_about(.token_line, "Invalid integer constant ", .start, "")
    }
}

# Takes any one character. The end of a line is a newline, as it is in a string.
fun take_any() {
    var c

    c : ..cursor
    if .c == 0 {
        read_line()
        return .NEWLINE
    }
    advance()
    return .c
}

# quoted = "\" any | any
fun take_quoted() {
    var c

    c : take_any()
    if .c != .BACKSLASH {
        return .c
    }
    c : take_any()
    if .c == 'b' {
        return .BACKSPACE
    }
    if .c == 'n' {
        return .NEWLINE
    }
    if .c == 'r' {
        return .CARRIAGE_RETURN
    }
    if .c == 't' {
        return .TAB
    }
    return .c
}

# character = "'" quoted "'"
fun lex_character() {
    advance()
    if contains(.cursor, .SINGLE_QUOTE) == 0 {
        syntax_error(.token_line, "this character constant is never closed: write it as in `'a'`")
        return
    }
    token : .TK_NUMBER
    token_high : 0
    token_low : take_quoted()
    if take(.SINGLE_QUOTE) == 0 {
        syntax_error(.token_line, "single quotes hold exactly one character: write it as in `'a'`")
    }
}

# Adds a character to the string being read. A string may run over any number
# of lines, so its buffer doubles whenever it is full.
fun add_to_text(c) {
    var larger

    if .text_length == .text_capacity {
        text_capacity : 2 * .text_capacity + 64
        larger : alloc(.text_capacity)
        copy_characters(.larger, .text, .text_length)
        text : .larger
    }
    .text + .text_length : .c
    text_length : .text_length + 1
}

# A string that lacks its closing quote runs on to the opening quote of the next
# one. What follows it is then the inside of that string, and this tells whether
# the rest of the line looks so.
fun looks_inside_string() {
    var at

    skip_spaces()
    if ..cursor != 0 & contains("),:;{}#+-*/%&|^<>=!", ..cursor) == 0 {
        return 1
    }
    at : .cursor
    loop {
        if ..at == .DOUBLE_QUOTE | ..at == .BACKSLASH {
            return 1
        }
        until ..at == 0 | ..at == .HASH | ..at == .SINGLE_QUOTE
        at : .at + 1
    }
    return 0
}

# string = '"' quoted* '"'
fun lex_string() {
    advance()
    token : .TK_STRING
    text_length : 0
    loop {
        if .at_end {
            syntax_error(.token_line, "this string is never closed: end it with `\"`")
            return
        }
        until take(.DOUBLE_QUOTE)
        add_to_text(take_quoted())
    }
    if .line_number == .token_line | looks_inside_string() == 0 {
        loose_quote_line : 0
    }
    else if .loose_quote_line == 0 {
        loose_quote_line : .token_line
    }
}

# Word processors and web pages put in characters that only look right.
fun report_stray_character(c) {
    if .c == 0x201c | .c == 0x201d {
        syntax_error(.token_line, "a curly double quote: type a plain `\"` instead")
    }
    else if .c == 0x2018 | .c == 0x2019 {
        syntax_error(.token_line, "a curly single quote: type a plain `'` instead")
    }
    else if .c == 0xa0 {
        syntax_error(.token_line, "a no-break space: type a plain space instead")
    }
    else if .c < ' ' | .c > '~' {
        syntax_error(.token_line, "this line has a character that cannot stand in code")
    }
    else {
        .cursor + 1 : 0
        syntax_error_about(.token_line, "`", .cursor, "` has no meaning outside a string or a comment")
    }
}

# Takes the next characters if they spell a mark.
fun take_mark(length) {
    look_up(.cursor, .length)
    if .token == .TK_NAME {
        return 0
    }
    cursor : .cursor + .length
    return 1
}

# The longer mark wins, so "<=" is one token and not two.
fun lex_mark() {
    if contains("=<>&|+-/*", .(.cursor + 1)) {
        if take_mark(2) {
            return
        }
    }
    if take_mark(1) == 0 {
        report_stray_character(..cursor)
    }
}

fun next_token() {
    var c

    token_line : .line_number
    if .at_end {
        token : .TK_END
        return
    }
    skip_spaces()
    c : ..cursor
    if .c == 0 | .c == .HASH {
        token : .TK_NEWLINE
        read_line()
    }
    else if is_letter(.c) {
        lex_name()
    }
    else if is_digit(.c) {
        lex_number()
    }
    else if .c == .SINGLE_QUOTE {
        lex_character()
    }
    else if .c == .DOUBLE_QUOTE {
        lex_string()
    }
    else if contains(".(),{}~", .c) {
        advance()
        token : .c
    }
    else {
        lex_mark()
    }
}


# =============================================================================
# 6. Parser
#
# There is a function for each rule of the grammar. It starts at the rule's
# first token, ends just after its last, and gives back what it built.
# =============================================================================

# Takes the current token if it is of the kind wanted.
fun accept(kind) {
    if .token != .kind {
        return 0
    }
    next_token()
    return 1
}

fun expect(kind, message) {
    if accept(.kind) == 0 {
        unexpected(.message)
    }
}

fun skip_blank_lines() {
    loop {
        until accept(.TK_NEWLINE) == 0
    }
}

fun end_line() {
    if .token == '}' {
        unexpected("Bad brace placement: this `}` belongs on a line of its own")
    }
    if .token == ')' {
        unexpected("this `)` closes nothing")
    }
    expect(.TK_NEWLINE, "expected the end of the statement")
    skip_blank_lines()
}

fun refuse_keyword() {
    if .token >= .TK_ELSE {
        syntax_error_about(.token_line, "`", spelling(.token_symbol), "` is a reserved word")
    }
}

# Nesting and chains take room on the stack, so both have a limit. The outermost
# block or parenthesis is level 0.
fun check_nesting(level) {
    if .level > .MAX_NESTING {
        syntax_error(.token_line, "nesting is too deep: the limit is 1000 levels")
    }
}

fun check_chain(operators) {
    if .operators > .MAX_CHAIN {
        syntax_error(.token_line, "this expression is too long: the limit is 10000 operators in a row")
    }
}

fun open_parenthesis() {
    check_nesting(.open_parentheses)
    open_parentheses : .open_parentheses + 1
    next_token()
}

fun close_parenthesis(message) {
    open_parentheses : .open_parentheses - 1
    expect(')', .message)
}

# arguments = "(" (expression ("," expression)*)? ")"
fun parse_arguments() {
    var arguments

    arguments : 0
    open_parenthesis()
    if .token != ')' & .token != .TK_NEWLINE {
        loop {
            arguments : prepend(parse_expression(), .arguments)
            until accept(',') == 0
        }
    }
    close_parenthesis("expected `,` or `)`")
    return reverse(.arguments)
}

# name-or-call = name arguments?
fun parse_name_or_call() {
    var name

    name : node2(.ND_NAME, .token_symbol, .token_line)
    next_token()
    if .token == '(' {
        return node2(.ND_CALL, .name, parse_arguments())
    }
    return .name
}

# group = "(" expression ")" arguments?
fun parse_group() {
    var inner

    open_parenthesis()
    inner : parse_expression()
    close_parenthesis("expected `)`")
    if .token == '(' {
        return node2(.ND_INDIRECT_CALL, .inner, parse_arguments())
    }
    return .inner
}

# Gives the string just read the next free words of the program's data.
fun place_string() {
    var string, address

    string : alloc(.text_length + 1)
    copy_characters(.string, .text, .text_length)
    strings : prepend(.string, .strings)
    address : .data_size
    data_size : .data_size + .text_length + 1
    return .address
}

fun report_missing_value() {
    refuse_keyword()
    if .token == .TK_NEWLINE & .open_parentheses > 0 {
        unexpected("a statement must be on one line")
    }
    unexpected("expected a value, such as a number or `.name`")
}

# primary = name-or-call | group | number | character | string
fun parse_primary() {
    var node

    if .token == .TK_NAME {
        return parse_name_or_call()
    }
    if .token == '(' {
        return parse_group()
    }
    if .token == .TK_NUMBER {
        node : node2(.ND_NUMBER, .token_high, .token_low)
    }
    else if .token == .TK_STRING {
        node : node1(.ND_CONSTANT, place_string())
    }
    else {
        report_missing_value()
        return 0
    }
    next_token()
    return .node
}

# Takes a unary operator, and gives its operand.
fun parse_operand() {
    var operand

    open_unaries : .open_unaries + 1
    check_chain(.open_unaries)
    next_token()
    operand : parse_unary()
    open_unaries : .open_unaries - 1
    return .operand
}

# Gives the current token's level, or 0 if it is not a binary operator.
fun operator_level() {
    if .token != .TK_OPERATOR {
        return 0
    }
    return .(.token_symbol + .LEVEL)
}

fun at_minus() {
    if .token != .TK_OPERATOR {
        return 0
    }
    return .(.token_symbol + .INSTRUCTION) == .OP_SUB
}

# unary = ("." | "~" | "-") unary | primary
#
# The machine cannot negate, so -x is 0 - x.
fun parse_unary() {
    if .token == '.' {
        return node1(.ND_FETCH, parse_operand())
    }
    if .token == '~' {
        return node1(.ND_NOT, parse_operand())
    }
    if at_minus() {
        return node3(.ND_BINARY, node1(.ND_CONSTANT, 0), parse_operand(), .OP_SUB)
    }
    return parse_primary()
}

# chain(level) = (operator-of-this-level binary(level + 1))+
#
# What has been read so far becomes the left side of the next operator, so
# a - b - c is (a - b) - c.
fun parse_chain(left, level) {
    var opcode, operators

    operators : 0
    loop {
        opcode : .(.token_symbol + .INSTRUCTION)
        operators : .operators + 1
        check_chain(.operators)
        next_token()
        left : node3(.ND_BINARY, .left, parse_binary(.level + 1), .opcode)
        until operator_level() != .level
    }
    return .left
}

# binary(level) = unary chain(this level or a tighter one)*
fun parse_binary(level) {
    var left

    left : parse_unary()
    loop {
        until operator_level() < .level
        left : parse_chain(.left, operator_level())
    }
    return .left
}

# expression = binary(the loosest level)
fun parse_expression() {
    return parse_binary(.LEVEL_BITWISE)
}

# open-brace = "{" newline
#
# Gives the brace's line, for close_brace.
fun open_brace() {
    var line

    line : .token_line
    if .token == .TK_NEWLINE {
        skip_blank_lines()
        if .token == '{' {
            syntax_error(.token_line, "Bad brace placement: this `{` belongs at the end of the line above")
        }
        syntax_error(.line, "expected `{`")
    }
    check_nesting(.open_blocks)
    open_blocks : .open_blocks + 1
    expect('{', "expected `{`")
    expect(.TK_NEWLINE, "Bad brace placement: `{` must end its line")
    skip_blank_lines()
    return .line
}

# Reads on to the next function, to see whether this one has too few "}".
fun lacks_closing_brace() {
    var open

    open : .open_blocks
    loop {
        until .token == .TK_FUN | .token == .TK_END
        open : .open + (.token == '{') - (.token == '}')
        next_token()
    }
    return .open > 0
}

# A block has ended without its "}". Either that is missing, or an "else" or a
# "fun" stands where it may not.
fun report_unclosed_block(opening_line, else_may_follow) {
    var line

    line : .token_line
    if .token == .TK_ELSE {
        if .else_may_follow == 0 | lacks_closing_brace() == 0 {
            syntax_error(.line, "this `else` has no `if`: it must directly follow the `}` that ends one")
        }
    }
    else if .token == .TK_FUN & .cursor - .line_buffer > .function_column {
        syntax_error(.line, "a function cannot be inside another")
    }
    syntax_error(.opening_line, "this `{` is never closed: end its block with `}` on a line of its own")
}

# close-brace = "}" newline
fun close_brace(opening_line, else_may_follow) {
    if accept('}') == 0 {
        report_unclosed_block(.opening_line, .else_may_follow)
    }
    open_blocks : .open_blocks - 1
    expect(.TK_NEWLINE, "Bad brace placement: this `}` belongs on a line of its own")
    skip_blank_lines()
}

# statements = statement*
fun parse_statements() {
    var statements

    statements : 0
    loop {
        until .token == '}' | .token == .TK_ELSE | .token == .TK_FUN | .token == .TK_END
        statements : prepend(parse_statement(), .statements)
    }
    return reverse(.statements)
}

# block = open-brace statements close-brace
fun parse_block(else_may_follow) {
    var line, statements

    line : open_brace()
    statements : parse_statements()
    close_brace(.line, .else_may_follow)
    return .statements
}

# if = "if" expression block ("else" (if | block))?
#
# "else_ifs" counts the "else if" branches so far, this one included.
fun parse_if(else_ifs) {
    var condition, then, otherwise

    if .else_ifs > .MAX_CHAIN {
        syntax_error(.token_line, "this `if` is too long: the limit is 10000 `else if` branches")
    }
    next_token()
    condition : parse_expression()
    then : parse_block(1)
    if accept(.TK_ELSE) == 0 {
        otherwise : 0
    }
    else if .token == .TK_IF {
        otherwise : prepend(parse_if(.else_ifs + 1), 0)
    }
    else {
        otherwise : parse_block(0)
    }
    return node3(.ND_IF, .condition, .then, .otherwise)
}

# loop = "loop" block
fun parse_loop() {
    var body

    next_token()
    open_loops : .open_loops + 1
    body : parse_block(0)
    open_loops : .open_loops - 1
    return node1(.ND_LOOP, .body)
}

# until = "until" expression
fun parse_until() {
    if .open_loops == 0 {
        syntax_error(.token_line, "`until` outside a loop: it belongs between `loop {` and its `}`")
    }
    next_token()
    return node1(.ND_UNTIL, parse_expression())
}

# return = "return" expression?
fun parse_return() {
    next_token()
    if .token == .TK_NEWLINE | .token == '}' {
        return node1(.ND_RETURN, node1(.ND_CONSTANT, 0))
    }
    return node1(.ND_RETURN, parse_expression())
}

# assignment = expression (":" expression)?
fun parse_assignment() {
    var left

    left : parse_expression()
    if .token == '=' {
        syntax_error(.token_line, "Tranquility stores a value with `:`, not `=`")
    }
    if accept(':') {
        return node2(.ND_ASSIGN, .left, parse_expression())
    }
    return node1(.ND_EVALUATE, .left)
}

fun at_expression() {
    if .token == .TK_NAME | .token == .TK_NUMBER | .token == .TK_STRING {
        return 1
    }
    return contains("(.~", .token) | at_minus()
}

# statement = if | loop | (until | return | assignment) newline
fun parse_statement() {
    var node

    if .token == .TK_IF {
        return parse_if(0)
    }
    if .token == .TK_LOOP {
        return parse_loop()
    }
    if .token == .TK_VAR {
        syntax_error(.token_line, "`var` after a statement: declare variables at the top of the function")
    }
    if .token == .TK_UNTIL {
        node : parse_until()
    }
    else if .token == .TK_RETURN {
        node : parse_return()
    }
    else if at_expression() {
        node : parse_assignment()
    }
    else {
        unexpected("expected a statement")
        return 0
    }
    end_line()
    return .node
}

fun parse_name(message) {
    var symbol

    refuse_keyword()
    symbol : .token_symbol
    expect(.TK_NAME, .message)
    return .symbol
}

# names = name ("," name)*
#
# Puts their symbols in front of a list, last first.
fun parse_names(symbols) {
    loop {
        symbols : prepend(parse_name("expected a variable's name"), .symbols)
        until accept(',') == 0
    }
    if .token == .TK_NAME {
        unexpected("expected `,` between names")
    }
    return .symbols
}

# variables = ("var" names newline)*
fun parse_variables() {
    var symbols

    symbols : 0
    loop {
        until accept(.TK_VAR) == 0
        symbols : parse_names(.symbols)
        if .token == ':' | .token == '=' {
            syntax_error(.token_line, "`var` only declares: store the value on a later line")
        }
        end_line()
    }
    return reverse(.symbols)
}

# parameters = "(" names? ")"
fun parse_parameters() {
    var symbols

    symbols : 0
    expect('(', "expected `(` after the function's name")
    if .token != ')' {
        symbols : parse_names(0)
    }
    expect(')', "expected `)`")
    return reverse(.symbols)
}

fun report_outside_function() {
    if .token == .TK_VAR {
        unexpected("`var` between functions: declare globals before the first function")
    }
    if .token == '}' {
        unexpected("this `}` closes nothing: there is one `}` too many, here or above")
    }
    if .token == .TK_NAME {
        if contains(.cursor, '(') & contains(.cursor, '{') {
            syntax_error(.token_line, "a function starts with `fun`")
        }
    }
    unexpected("this line is outside every function")
}

# function = "fun" name parameters open-brace variables statements close-brace
fun parse_function(index) {
    var function, line

    function_column : .cursor - .line_buffer
    if accept(.TK_FUN) == 0 {
        report_outside_function()
    }
    function : alloc(.FUNCTION_SIZE)
    .function + .INDEX : .index
    .function + .NAME : parse_name("expected the function's name after `fun`")
    .function + .PARAMETERS : parse_parameters()
    line : open_brace()
    .function + .LOCALS : parse_variables()
    .function + .STATEMENTS : parse_statements()
    close_brace(.line, 0)
    return .function
}

# program = variables function*
fun parse_program() {
    var index

    read_line()
    next_token()
    skip_blank_lines()
    globals : parse_variables()
    data_size : count(.globals)
    index : 0
    loop {
        until .token == .TK_END
        functions : prepend(parse_function(.index), .functions)
        index : .index + 1
    }
    functions : reverse(.functions)
}


# =============================================================================
# 7. Resolver
#
# A function may be used before it is defined, so names get their meanings only
# when the whole program has been read. A name's meanings are kept in its
# symbol, where finding them takes no search.
# =============================================================================

# Gives each symbol of a list the next address, in its field LOCAL or GLOBAL. A
# name that is declared again keeps its first address, but still takes a word.
fun bind(symbols, field, address) {
    loop {
        until .symbols == 0
        if .(first(.symbols) + .field) == .NO_ADDRESS {
            first(.symbols) + .field : .address
        }
        address : .address + 1
        symbols : rest(.symbols)
    }
}

fun unbind_locals(symbols) {
    loop {
        until .symbols == 0
        first(.symbols) + .LOCAL : .NO_ADDRESS
        symbols : rest(.symbols)
    }
}

# A function replaces a built-in of its name, but not an earlier function.
fun declare_function(function) {
    var symbol

    .function + .ARITY : count(.(.function + .PARAMETERS))
    .function + .DEFAULT : 0
    symbol : .(.function + .NAME)
    if own_function(.symbol) == 0 {
        .symbol + .FUNCTION : .function
    }
}

fun report_unresolved(name) {
    begin_error(.(.name + .LINE), "unresolved symbol ")
    sprint(spelling(.(.name + .SYMBOL)))
    sprint("\n")
}

fun report_argument_count(name, wanted, given) {
    begin_error(.(.name + .LINE), "wrong number of arguments: `")
    sprint(spelling(.(.name + .SYMBOL)))
    sprint("` takes ")
    iprint(.wanted)
    sprint(", but this call gives ")
    iprint(.given)
    sprint("\n")
}

# Replaces an ND_NAME with what the name stands for.
fun replace_name(node, kind, value) {
    .node + .KIND : .kind
    .node + .VALUE : .value
}

# A bare name is a local or a parameter, else a global, else a function.
fun resolve_name(node) {
    var symbol

    symbol : .(.node + .SYMBOL)
    if .(.symbol + .LOCAL) != .NO_ADDRESS {
        replace_name(.node, .ND_LOCAL, .(.symbol + .LOCAL))
    }
    else if .(.symbol + .GLOBAL) != .NO_ADDRESS {
        replace_name(.node, .ND_CONSTANT, .(.symbol + .GLOBAL))
    }
    else if own_function(.symbol) != 0 {
        replace_name(.node, .ND_CONSTANT, .(own_function(.symbol) + .INDEX))
    }
    else {
        report_unresolved(.node)
    }
}

# Gives the function or built-in that an ND_CALL names, or 0.
fun called_function(call) {
    var name

    name : .(.call + .CALLEE)
    return .(.(.name + .SYMBOL) + .FUNCTION)
}

fun resolve_call(call) {
    var function, given, missing

    function : called_function(.call)
    if .function == 0 {
        report_unresolved(.(.call + .CALLEE))
        return
    }
    given : count(.(.call + .ARGUMENTS))
    missing : .(.function + .ARITY) - .given
    if .missing == 0 | (.missing == 1 & .(.function + .DEFAULT) != 0) {
        return
    }
    report_argument_count(.(.call + .CALLEE), .(.function + .ARITY), .given)
}

fun resolve_all(nodes) {
    loop {
        until .nodes == 0
        resolve(first(.nodes))
        nodes : rest(.nodes)
    }
}

# Resolves every name in an expression or a statement.
fun resolve(node) {
    var kind

    kind : .(.node + .KIND)
    if .kind == .ND_NAME {
        resolve_name(.node)
    }
    else if .kind == .ND_FETCH | .kind == .ND_NOT {
        resolve(.(.node + .OPERAND))
    }
    else if .kind == .ND_EVALUATE | .kind == .ND_UNTIL | .kind == .ND_RETURN {
        resolve(.(.node + .OPERAND))
    }
    else if .kind == .ND_BINARY | .kind == .ND_ASSIGN {
        resolve(.(.node + .LEFT))
        resolve(.(.node + .RIGHT))
    }
    else if .kind == .ND_CALL {
        resolve_call(.node)
        resolve_all(.(.node + .ARGUMENTS))
    }
    else if .kind == .ND_INDIRECT_CALL {
        resolve(.(.node + .CALLEE))
        resolve_all(.(.node + .ARGUMENTS))
    }
    else if .kind == .ND_IF {
        resolve(.(.node + .CONDITION))
        resolve_all(.(.node + .THEN))
        resolve_all(.(.node + .OTHERWISE))
    }
    else if .kind == .ND_LOOP {
        resolve_all(.(.node + .BODY))
    }
}

# A frame holds the locals from offset 1, and then the parameters. The locals
# are bound first, so a local hides a parameter of the same name.
fun resolve_function(function) {
    var locals, parameters

    locals : .(.function + .LOCALS)
    parameters : .(.function + .PARAMETERS)
    bind(.locals, .LOCAL, 1)
    bind(.parameters, .LOCAL, 1 + count(.locals))
    resolve_all(.(.function + .STATEMENTS))
    unbind_locals(.locals)
    unbind_locals(.parameters)
}

fun resolve_program() {
    var list

    bind(.globals, .GLOBAL, 0)
    list : .functions
    loop {
        until .list == 0
        declare_function(first(.list))
        list : rest(.list)
    }
    if own_function(symbol_named("init")) == 0 {
        begin_error(1, "No init function found: a program starts at `fun init() {`\n")
    }
    list : .functions
    loop {
        until .list == 0
        resolve_function(first(.list))
        list : rest(.list)
    }
}


# =============================================================================
# 8. Code generator
#
# A tape is a list of lists, with commas between the items:
#
#     var tape='[[INDEX OF INIT,SIZE OF DATA],[[ADDRESS,VALUE],...],\
#     [INDEX,"NAME",PARAMETERS,LOCALS,[CODE]],\
#     ...]'
#
# The machine works on a stack. The code for an expression leaves exactly one
# more word on it, and the code for a statement leaves it as it was.
# =============================================================================

fun begin_item() {
    sprint(.separator)
    separator : ","
}

fun emit(number) {
    begin_item()
    iprint(.number)
}

fun open_list() {
    begin_item()
    sprint("[")
    separator : ""
}

fun close_list() {
    sprint("]")
    separator : ","
}

fun emit_pair(a, b) {
    open_list()
    emit(.a)
    emit(.b)
    close_list()
}

fun emit_push(value) {
    emit(.OP_PUSH)
    emit(.value)
}

# Prints a number that is given in two halves. Long division by ten splits off
# its last digit, until what is left fits in the lower half.
fun print_halves(high, low) {
    if .high == 0 {
        iprint(.low)
        return
    }
    low : .high % 10 * .HALF_WORD + .low
    print_halves(.high / 10, .low / 10)
    iprint(.low % 10)
}

# A word whose top bit is set is negative: it stands for itself less 2 to the
# power 64.
fun emit_halves(high, low) {
    begin_item()
    if .high < .HALF_WORD / 2 {
        print_halves(.high, .low)
    }
    else if .low == 0 {
        sprint("-")
        print_halves(.HALF_WORD - .high, 0)
    }
    else {
        sprint("-")
        print_halves(.HALF_WORD - .high - 1, .HALF_WORD - .low)
    }
}

# Arguments are pushed from right to left, which leaves the first on top.
fun generate_arguments(arguments) {
    if .arguments != 0 {
        generate_arguments(rest(.arguments))
        generate_expression(first(.arguments))
    }
}

fun generate_call(call) {
    var function

    function : called_function(.call)
    if count(.(.call + .ARGUMENTS)) < .(.function + .ARITY) {
        emit_push(.(.function + .DEFAULT))
    }
    generate_arguments(.(.call + .ARGUMENTS))
    emit(.OP_CALL)
    emit(.(.function + .INDEX))
}

fun generate_expression(node) {
    var kind

    kind : .(.node + .KIND)
    if .kind == .ND_NUMBER {
        emit(.OP_PUSH)
        emit_halves(.(.node + .HIGH), .(.node + .LOW))
    }
    else if .kind == .ND_CONSTANT {
        emit_push(.(.node + .VALUE))
    }
    else if .kind == .ND_LOCAL {
        emit_push(.(.node + .VALUE))
        emit(.OP_FPPLUS)
    }
    else if .kind == .ND_FETCH {
        generate_expression(.(.node + .OPERAND))
        emit(.OP_FETCH)
    }
    else if .kind == .ND_NOT {
        generate_expression(.(.node + .OPERAND))
        emit(.OP_NOT)
    }
    else if .kind == .ND_BINARY {
        generate_expression(.(.node + .LEFT))
        generate_expression(.(.node + .RIGHT))
        emit(.(.node + .OPCODE))
    }
    else if .kind == .ND_CALL {
        generate_call(.node)
    }
    else if .kind == .ND_INDIRECT_CALL {
        generate_arguments(.(.node + .ARGUMENTS))
        generate_expression(.(.node + .CALLEE))
        emit(.OP_CALL_INDIRECT)
    }
}

fun generate_statement(node) {
    var kind

    kind : .(.node + .KIND)
    if .kind == .ND_ASSIGN {
        generate_expression(.(.node + .LEFT))
        generate_expression(.(.node + .RIGHT))
        emit(.OP_STORE)
    }
    else if .kind == .ND_EVALUATE {
        generate_expression(.(.node + .OPERAND))
        emit(.OP_POP)
    }
    else if .kind == .ND_IF {
        generate_expression(.(.node + .CONDITION))
        emit(.OP_IF)
        generate_block(.(.node + .THEN))
        generate_block(.(.node + .OTHERWISE))
    }
    else if .kind == .ND_LOOP {
        emit(.OP_LOOP)
        generate_block(.(.node + .BODY))
    }
    else if .kind == .ND_UNTIL {
        generate_expression(.(.node + .OPERAND))
        emit(.OP_BREAK)
    }
    else if .kind == .ND_RETURN {
        generate_expression(.(.node + .OPERAND))
        emit(.OP_RETURN)
    }
}

fun generate_statements(statements) {
    loop {
        until .statements == 0
        generate_statement(first(.statements))
        statements : rest(.statements)
    }
}

fun generate_block(statements) {
    open_list()
    generate_statements(.statements)
    close_list()
}

# Each function has a line of the tape. One that runs to its end returns 0.
fun generate_function(function) {
    separator : ",\\\n"
    open_list()
    emit(.(.function + .INDEX))
    sprint(",\"")
    sprint(spelling(.(.function + .NAME)))
    sprint("\"")
    emit(.(.function + .ARITY))
    emit(count(.(.function + .LOCALS)))
    open_list()
    generate_statements(.(.function + .STATEMENTS))
    emit_push(0)
    close_list()
    close_list()
}

fun generate_string(string, address) {
    loop {
        emit_pair(.address, ..string)
        until ..string == 0
        string : .string + 1
        address : .address + 1
    }
}

# The data are the last word of memory, the globals, and then the strings from
# the last to the first. Each string ends where the one after it starts.
fun generate_data() {
    var address, global_count, list

    open_list()
    emit_pair(.LAST_ADDRESS, 0)
    global_count : count(.globals)
    address : 0
    loop {
        until .address == .global_count
        emit_pair(.address, 0)
        address : .address + 1
    }
    address : .data_size
    list : .strings
    loop {
        until .list == 0
        address : .address - string_length(first(.list)) - 1
        generate_string(first(.list), .address)
        list : rest(.list)
    }
    close_list()
}

fun generate_program() {
    var list

    separator : "var tape='"
    open_list()
    emit_pair(.(own_function(symbol_named("init")) + .INDEX), .data_size)
    generate_data()
    list : .functions
    loop {
        until .list == 0
        generate_function(first(.list))
        list : rest(.list)
    }
    close_list()
    sprint("'\n")
}


# =============================================================================
# 9. Starting up
# =============================================================================

# A machine with more memory is given larger programs, so the line buffer and
# the symbol table grow with it. With 65,536 words, a line may have 8,192
# characters.
fun divide_memory(last_address) {
    var words

    words : .last_address + 1
    longest_line : .words / 8
    line_buffer : alloc(.longest_line + 1)
    make_symbol_table(.words / 128 + 1)
}

fun init() {
    var top     # the stack starts with this variable, in the last word of memory

    define_characters()
    define_tokens()
    define_nodes()
    define_records()
    define_instructions()
    define_limits()
    divide_memory(top)
    define_keywords()
    define_marks()
    define_habits()
    define_builtins()

    parse_program()
    if .failed == 0 {
        resolve_program()
    }
    if .failed == 0 {
        generate_program()
    }
}

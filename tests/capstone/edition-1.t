# Tranqkit capstone, edition 1
#
# My compiler for Tranquility, written in Tranquility. It reads a program from
# its input and prints that program's tape. HANDOUT.md says what to write.
#
# Part 1 is yours. Part 2 is the plumbing, which you may read but need not
# change. A global whose name is in capitals is set once and then only read.

# The current token.
var token  # its kind, which is one of these:
var TK_NAME, TK_NUMBER, TK_STRING, TK_MARK, TK_NEWLINE, TK_END
var token_text  # the characters of a name, a mark or a string
var token_value  # the value of a number
var token_line  # the line that it stands on
var cursor  # the address of the next character of that line

# Characters that are awkward to write between single quotes.
var END_OF_TEXT, TAB, NEWLINE, DOUBLE_QUOTE, HASH, SINGLE_QUOTE, BACKSLASH

# Two tables that start with the built-in functions in them.
var functions  # from a function's name to its index
var arities  # from a function's name to how many arguments it takes

# Only the plumbing uses these.
var line_buffer, LONGEST_LINE, text_length, failed
var names, keywords, opcodes, calls
var first_item, last_item, data, data_size, separator
var NEXT, KEY, VALUE, ITEM_NUMBER, ITEM_NAME, ITEM_OPEN, ITEM_CLOSE

# Declare your own globals here.
var globals, parameters, locals, open_loops

# =============================================================================
# Part 1. The compiler
# =============================================================================

# Stage 1: an expression, whose code leaves one word on the stack.
fun parse_expression() {
    parse_comparison()
    loop {
        if accept("&") {
            parse_comparison()
            emit_op("AND")
        }
        else if accept("|") {
            parse_comparison()
            emit_op("OR")
        }
        else if accept("^") {
            parse_comparison()
            emit_op("XOR")
        }
        else {
            return
        }
    }
}

# Stage 1: a statement, whose code leaves the stack as it was.
fun parse_statement() {
    if accept("if") {
        parse_if()
    }
    else if accept("loop") {
        emit_op("LOOP")
        open_loops : .open_loops + 1
        parse_block()
        open_loops : .open_loops - 1
    }
    else if accept("return") {
        if .token == .TK_NEWLINE {
            emit_op("PUSH")
            emit(0)
        }
        else {
            parse_expression()
        }
        emit_op("RETURN")
        end_line()
    }
    else if accept("until") {
        if .open_loops == 0 {
            error("until outside a loop")
        }
        parse_expression()
        emit_op("BREAK")
        end_line()
    }
    else {
        parse_expression()
        if accept(":") {
            parse_expression()
            emit_op("STORE")
        }
        else {
            emit_op("POP")
        }
        end_line()
    }
}

# Stage 1: a function, from "fun" to its last "}". The first has index 0.
fun parse_function(index) {
    var name

    expect("fun")
    name : take_name()
    parameters : new_table()
    locals : new_table()
    expect("(")
    if at(")") == 0 {
        parse_names(.parameters)
    }
    expect(")")
    expect("{")
    end_line()
    loop {
        until accept("var") == 0
        parse_names(.locals)
        end_line()
    }
    define(.functions, .name, .index)
    define(.arities, .name, size(.parameters))
    open_list()
    emit(.index)
    emit_name(.name)
    emit(size(.parameters))
    emit(size(.locals))
    open_list()
    loop {
        until at_end_of_block()
        parse_statement()
    }
    emit_op("PUSH")
    emit(0)
    close_list()
    close_list()
    expect("}")
    end_line()
}

fun parse_call(name) {
    var start, mark, count

    expect("(")
    start : here()
    count : 0
    if at(")") == 0 {
        loop {
            mark : here()
            parse_expression()
            move_back(.mark, .start)
            count : .count + 1
            until accept(",") == 0
        }
    }
    expect(")")
    emit_op("CALL")
    remember_call(emit(0), .name, .count)
}

fun parse_primary() {
    var name

    if .token == .TK_NUMBER {
        emit_op("PUSH")
        emit(.token_value)
        next_token()
    }
    else if .token == .TK_STRING {
        parse_string()
    }
    else if accept("(") {
        parse_expression()
        expect(")")
    }
    else if .token == .TK_NAME {
        name : take_name()
        if at("(") {
            parse_call(.name)
        }
        else {
            emit_address(.name)
        }
    }
    else {
        error("expected a value")
    }
}

fun parse_unary() {
    if accept("-") {
        emit_op("PUSH")
        emit(0)
        parse_unary()
        emit_op("SUB")
    }
    else if accept(".") {
        parse_unary()
        emit_op("FETCH")
    }
    else if accept("~") {
        parse_unary()
        emit_op("NOT")
    }
    else {
        parse_primary()
    }
}

fun parse_shift() {
    parse_unary()
    loop {
        if accept("<<") {
            parse_unary()
            emit_op("LSHIFT")
        }
        else if accept(">>") {
            parse_unary()
            emit_op("RSHIFT")
        }
        else {
            return
        }
    }
}

fun parse_product() {
    parse_shift()
    loop {
        if accept("*") {
            parse_shift()
            emit_op("MUL")
        }
        else if accept("/") {
            parse_shift()
            emit_op("DIV")
        }
        else if accept("%") {
            parse_shift()
            emit_op("MOD")
        }
        else {
            return
        }
    }
}

fun parse_sum() {
    parse_product()
    loop {
        if accept("+") {
            parse_product()
            emit_op("ADD")
        }
        else if accept("-") {
            parse_product()
            emit_op("SUB")
        }
        else {
            return
        }
    }
}

fun parse_comparison() {
    parse_sum()
    loop {
        if accept("==") {
            parse_sum()
            emit_op("EQ")
        }
        else if accept("!=") {
            parse_sum()
            emit_op("NEQ")
        }
        else if accept("<") {
            parse_sum()
            emit_op("LT")
        }
        else if accept("<=") {
            parse_sum()
            emit_op("LEQ")
        }
        else if accept(">") {
            parse_sum()
            emit_op("GT")
        }
        else if accept(">=") {
            parse_sum()
            emit_op("GEQ")
        }
        else {
            return
        }
    }
}

fun parse_block() {
    expect("{")
    end_line()
    open_list()
    loop {
        until at_end_of_block()
        parse_statement()
    }
    close_list()
    expect("}")
    end_line()
}

fun parse_if() {
    parse_expression()
    emit_op("IF")
    parse_block()
    if accept("else") == 0 {
        open_list()
        close_list()
    }
    else if accept("if") {
        open_list()
        parse_if()
        close_list()
    }
    else {
        parse_block()
    }
}

fun parse_names(table) {
    loop {
        define(.table, take_name(), size(.table))
        until accept(",") == 0
    }
}

fun emit_address(name) {
    emit_op("PUSH")
    if has(.locals, .name) {
        emit(1 + get(.locals, .name))
        emit_op("FPPLUS")
    }
    else if has(.parameters, .name) {
        emit(1 + size(.locals) + get(.parameters, .name))
        emit_op("FPPLUS")
    }
    else if has(.globals, .name) {
        emit(get(.globals, .name))
    }
    else {
        error_about("unresolved symbol ", .name)
    }
}

fun take_quoted() {
    var c

    c : ..cursor
    advance()
    if .c != .BACKSLASH {
        return .c
    }
    c : ..cursor
    advance()
    if .c == 'b' {
        return 8
    }
    if .c == 't' {
        return .TAB
    }
    if .c == 'n' {
        return .NEWLINE
    }
    if .c == 'r' {
        return 13
    }
    return .c
}

fun parse_string() {
    var next

    next : .token_text
    emit_op("PUSH")
    emit(add_data(..next))
    loop {
        until ..next == 0
        next : .next + 1
        add_data(..next)
    }
    next_token()
}

# The whole program.
fun parse_program() {
    var index

    globals : new_table()
    loop {
        until accept("var") == 0
        loop {
            define(.globals, take_name(), add_data(0))
            until accept(",") == 0
        }
        end_line()
    }
    index : 0
    loop {
        until .token == .TK_END
        parse_function(.index)
        index : .index + 1
    }
    if has(.functions, "init") == 0 {
        token_line : 1
        error("there is no function named init")
    }
}

# Stage 5: finishes one call that was given to remember_call.
fun link_call(place, name, count) {
    if has(.functions, .name) == 0 {
        error_about("unresolved symbol ", .name)
    }
    else if .count != get(.arities, .name) {
        error_about("wrong number of arguments for ", .name)
    }
    .place : get(.functions, .name)
}

# Stage 6: a character constant. The cursor is at its opening quote.
fun lex_character() {
    advance()
    token_value : take_quoted()
    advance()
}

# Stage 6: a string. The cursor is at its opening quote.
fun lex_string() {
    advance()
    loop {
        until ..cursor == .DOUBLE_QUOTE
        if ..cursor == 0 {
            error("this string is never closed")
            return
        }
        add_to_text(take_quoted())
    }
    advance()
}

# =============================================================================
# Part 2. The plumbing
# =============================================================================

# ---- Errors -----------------------------------------------------------------
#
# Only the first error is printed. After it the lexer pretends that the source
# has ended, so that all the parsing functions return by themselves.

# Prints "LINE: message" with a name after it.
fun error_about(message, name) {
    if .failed == 0 {
        iprint(.token_line)
        sprint(": ")
        sprint(.message)
        sprint(.name)
        nl()
    }
    failed : 1
    token : .TK_END
}

fun error(message) {
    error_about(.message, "")
}

fun not_written(function) {
    error_about("the compiler's author has yet to write ", .function)
}

# ---- Strings ----------------------------------------------------------------

fun same(a, b) {
    loop {
        until ..a != ..b | ..a == 0
        a : .a + 1
        b : .b + 1
    }
    return ..a == ..b
}

fun contains(string, c) {
    loop {
        until ..string == 0 | ..string == .c
        string : .string + 1
    }
    return ..string != 0
}

fun copy_of(string) {
    var length, copy

    length : 0
    loop {
        until .(.string + .length) == 0
        length : .length + 1
    }
    copy : alloc(.length + 1)
    loop {
        .copy + .length : .(.string + .length)
        until .length == 0
        length : .length - 1
    }
    return .copy
}

# ---- Tables -----------------------------------------------------------------
#
# A table gives a value for a name. It is a chain of cells, newest first. Each
# cell holds the address of the NEXT one, a KEY and a VALUE. The first cell is
# only a handle, whose VALUE counts the others.

fun new_cell(next, key, value) {
    var cell

    cell : alloc(3)
    .cell + .NEXT : .next
    .cell + .KEY : .key
    .cell + .VALUE : .value
    return .cell
}

fun new_table() {
    return new_cell(0, 0, 0)
}

# Gives how many names have been defined in a table.
fun size(table) {
    return .(.table + .VALUE)
}

# Gives a name a value, which hides any that it had before.
fun define(table, name, value) {
    .table + .NEXT : new_cell(.(.table + .NEXT), .name, .value)
    .table + .VALUE : size(.table) + 1
}

# Gives the cell for a name, or 0.
fun find(table, name) {
    var cell

    cell : .(.table + .NEXT)
    loop {
        until .cell == 0
        until same(.(.cell + .KEY), .name)
        cell : .(.cell + .NEXT)
    }
    return .cell
}

fun has(table, name) {
    return find(.table, .name) != 0
}

# Gives a name's value, or 0 if it has none.
fun get(table, name) {
    var cell

    cell : find(.table, .name)
    if .cell == 0 {
        return 0
    }
    return .(.cell + .VALUE)
}

# ---- The lexer --------------------------------------------------------------
#
# It holds one line of the source and one token. "..cursor" is the next
# character, which is 0 at the end of the line.

fun advance() {
    cursor : .cursor + 1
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

fun at_end_of_line() {
    return ..cursor == 0 | ..cursor == .HASH
}

# Reads on to a line that has code on it. Gives 0 if there is none.
fun find_code() {
    loop {
        token_line : .token_line + 1
        cursor : .line_buffer
        if sread(.line_buffer, "") < 0 {
            return 0
        }
        if ..cursor == .END_OF_TEXT {
            return 0
        }
        if .(.line_buffer + .LONGEST_LINE) != 0 {
            error("this line is too long")
            return 0
        }
        skip_spaces()
        until at_end_of_line() == 0
    }
    return 1
}

# Adds a character to the end of token_text.
fun add_to_text(c) {
    .token_text + .text_length : .c
    text_length : .text_length + 1
    .token_text + .text_length : 0
}

# name = letter (letter | digit)*
fun lex_name() {
    loop {
        add_to_text(..cursor)
        advance()
        until (is_letter(..cursor) | is_digit(..cursor)) == 0
    }
    token : .TK_NAME
    if has(.keywords, .token_text) {
        token : .TK_MARK
    }
}

# number = digit+
fun lex_number() {
    token : .TK_NUMBER
    token_value : 0
    loop {
        token_value : .token_value * 10 + (..cursor - '0')
        advance()
        until is_digit(..cursor) == 0
    }
}

# A mark is any other character, or one of == != <= >= << >>.
fun lex_mark() {
    var c

    token : .TK_MARK
    c : ..cursor
    add_to_text(.c)
    advance()
    if (contains("=!<>", .c) & ..cursor == '=') | (contains("<>", .c) & ..cursor == .c) {
        add_to_text(..cursor)
        advance()
    }
}

# Moves on to the next token. Blank lines and comments make no tokens.
fun next_token() {
    if .token == .TK_END {
        return
    }
    if .token == .TK_NEWLINE {
        if find_code() == 0 {
            token : .TK_END
            return
        }
    }
    text_length : 0
    .token_text : 0
    skip_spaces()
    if at_end_of_line() {
        token : .TK_NEWLINE
    }
    else if is_letter(..cursor) {
        lex_name()
    }
    else if is_digit(..cursor) {
        lex_number()
    }
    else if ..cursor == .SINGLE_QUOTE {
        token : .TK_NUMBER
        lex_character()
    }
    else if ..cursor == .DOUBLE_QUOTE {
        token : .TK_STRING
        lex_string()
    }
    else {
        lex_mark()
    }
}

# ---- Taking tokens ----------------------------------------------------------

# Tells whether the current token is this mark or keyword.
fun at(mark) {
    if .token != .TK_MARK {
        return 0
    }
    return same(.token_text, .mark)
}

# Takes the current token if it is this mark or keyword, and tells if it was.
fun accept(mark) {
    if at(.mark) == 0 {
        return 0
    }
    next_token()
    return 1
}

# Takes this mark or keyword, or reports an error.
fun expect(mark) {
    if accept(.mark) == 0 {
        error_about("expected ", .mark)
    }
}

# Takes the end of a line, or reports an error.
fun end_line() {
    if .token != .TK_NEWLINE {
        error("expected the end of the line")
    }
    next_token()
}

# Tells whether a block has no more statements. After an error it has none.
fun at_end_of_block() {
    return at("}") | .token == .TK_END
}

# Takes a name, or reports an error. Gives a string that is safe to keep.
fun take_name() {
    var name

    if .token != .TK_NAME {
        error("expected a name")
        return ""
    }
    name : get(.names, .token_text)
    if .name == 0 {
        name : copy_of(.token_text)
        define(.names, .name, .name)
    }
    next_token()
    return .name
}

# ---- Making the tape --------------------------------------------------------
#
# Nothing is printed until the whole program has been read. Until then the
# tape's items wait in a chain of cells, in which KEY says what an item is.

fun add_item(kind, value) {
    .last_item + .NEXT : new_cell(0, .kind, .value)
    last_item : .(.last_item + .NEXT)
}

# Adds a number. Gives the address at which it waits, so that it can be changed.
fun emit(number) {
    add_item(.ITEM_NUMBER, .number)
    return .last_item + .VALUE
}

# Adds the number of an instruction, such as "ADD".
fun emit_op(name) {
    if has(.opcodes, .name) == 0 {
        error_about("the compiler asked for an instruction that does not exist: ", .name)
    }
    emit(get(.opcodes, .name))
}

# Adds a function's name, in double quotes.
fun emit_name(name) {
    add_item(.ITEM_NAME, .name)
}

fun open_list() {
    add_item(.ITEM_OPEN, 0)
}

fun close_list() {
    add_item(.ITEM_CLOSE, 0)
}

# Gives a bookmark for the present end of the tape.
fun here() {
    return .last_item
}

# Moves all that was added after the bookmark "from" back to the bookmark "to".
fun move_back(from, to) {
    if .from != .to & .from != .last_item {
        .last_item + .NEXT : .(.to + .NEXT)
        .to + .NEXT : .(.from + .NEXT)
        .from + .NEXT : 0
        last_item : .from
    }
}

# Gives the compiled program one more word of memory, which holds this value
# when that program starts. Gives the word's address: 0, then 1, and so on.
fun add_data(value) {
    data : new_cell(.data, .data_size, .value)
    data_size : .data_size + 1
    return .data_size - 1
}

# Has link_call called with these arguments when the whole program has been read.
fun remember_call(place, name, count) {
    calls : new_cell(.calls, .token_line, new_cell(.place, .name, .count))
}

# Turns a chain of cells round, and gives its new first cell.
fun reverse(chain) {
    var reversed, rest

    reversed : 0
    loop {
        until .chain == 0
        rest : .(.chain + .NEXT)
        .chain + .NEXT : .reversed
        reversed : .chain
        chain : .rest
    }
    return .reversed
}

fun link_calls() {
    var call

    calls : reverse(.calls)
    loop {
        until .calls == 0
        token_line : .(.calls + .KEY)
        call : .(.calls + .VALUE)
        link_call(.(.call + .NEXT), .(.call + .KEY), .(.call + .VALUE))
        calls : .(.calls + .NEXT)
    }
}

# ---- Printing the tape ------------------------------------------------------

fun print_pair(a, b) {
    sprint("[")
    iprint(.a)
    sprint(",")
    iprint(.b)
    sprint("]")
}

fun print_data() {
    sprint("[")
    print_pair(65535, 0)
    data : reverse(.data)
    loop {
        until .data == 0
        sprint(",")
        print_pair(.(.data + .KEY), .(.data + .VALUE))
        data : .(.data + .NEXT)
    }
    sprint("]")
}

fun print_item(kind, value) {
    if .kind != .ITEM_CLOSE {
        sprint(.separator)
    }
    separator : ","
    if .kind == .ITEM_NUMBER {
        iprint(.value)
    }
    else if .kind == .ITEM_NAME {
        sprint("\"")
        sprint(.value)
        sprint("\"")
    }
    else if .kind == .ITEM_OPEN {
        sprint("[")
        separator : ""
    }
    else {
        sprint("]")
    }
}

# Each function starts a line.
fun print_functions() {
    var item, kind, depth

    item : .(.first_item + .NEXT)
    depth : 0
    loop {
        until .item == 0
        if .depth == 0 {
            separator : ",\\\n"
        }
        kind : .(.item + .KEY)
        print_item(.kind, .(.item + .VALUE))
        depth : .depth + (.kind == .ITEM_OPEN) - (.kind == .ITEM_CLOSE)
        item : .(.item + .NEXT)
    }
}

fun print_tape() {
    sprint("var tape='[")
    print_pair(get(.functions, "init"), .data_size)
    sprint(",")
    print_data()
    print_functions()
    sprint("]'\n")
}

# ---- Starting up ------------------------------------------------------------

fun define_constants() {
    TK_NAME : 1
    TK_NUMBER : 2
    TK_STRING : 3
    TK_MARK : 4
    TK_NEWLINE : 5
    TK_END : 6

    END_OF_TEXT : 4
    TAB : 9
    NEWLINE : 10
    DOUBLE_QUOTE : 34
    HASH : 35
    SINGLE_QUOTE : 39
    BACKSLASH : 92

    NEXT : 0
    KEY : 1
    VALUE : 2
    ITEM_NUMBER : 1
    ITEM_NAME : 2
    ITEM_OPEN : 3
    ITEM_CLOSE : 4
    LONGEST_LINE : 1000
}

# Makes a table of some words, with a space after each. They count from 1.
fun numbered(words) {
    var table, word

    table : new_table()
    word : .words
    loop {
        until ..words == 0
        if ..words == ' ' {
            .words : 0
            define(.table, .word, size(.table) + 1)
            word : .words + 1
        }
        words : .words + 1
    }
    return .table
}

fun builtin(name, index, arity) {
    define(.functions, .name, .index)
    define(.arities, .name, .arity)
}

fun define_tables() {
    names : new_table()
    keywords : numbered("else fun if loop return until var ")
    opcodes : numbered("PUSH FETCH STORE IF LOOP BREAK RETURN CALL FPPLUS ADD SUB MUL DIV MOD NOT AND OR XOR EQ NEQ LT LEQ GT GEQ POP LSHIFT RSHIFT ")

    functions : new_table()
    arities : new_table()
    builtin("iprint", -101, 1)
    builtin("sprint", -102, 1)
    builtin("iread", -103, 1)
    builtin("sread", -104, 2)
    builtin("nl", -105, 0)
    builtin("random", -106, 1)
    builtin("alloc", -109, 1)
    builtin("free", -110, 1)
    builtin("i2s", -111, 2)
}

fun init() {
    define_constants()
    line_buffer : alloc(.LONGEST_LINE + 1)
    .line_buffer + .LONGEST_LINE : 0
    token_text : alloc(.LONGEST_LINE + 1)
    define_tables()
    first_item : new_cell(0, 0, 0)
    last_item : .first_item

    token : .TK_NEWLINE
    next_token()
    parse_program()
    if .failed == 0 {
        link_calls()
    }
    if .failed == 0 {
        print_tape()
    }
}

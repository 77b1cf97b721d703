# The Tranquility Virtual Machine, written in Tranquility.
#
# It reads a tape from its input and runs it. The rest of the input belongs to
# the program on that tape.
#
#     tranqkit build --emit tape hello.t
#     tranqkit run --memory 524288 tvm.t < hello.tape
#
# That program is the guest, and the machine that runs this file is the host.
# The guest gets an eighth of the host's memory. With 524,288 words it has the
# usual 65,536, and every variable has the address that it has on the real VM.
# The guest may be this very file: the host then needs eight times as much.
#
# The sections:
#
#     1. Constants        4. Reading the tape     7. Built-in functions
#     2. Faults           5. Sorted lists         8. Running the code
#     3. Memory           6. The heap             9. Starting up
#
# As in tranqc.t, a global whose name is in capitals is a constant, and a record
# is a block from alloc whose fields are offsets into it.

# The instructions of a tape, and three jumps that replace its nested lists.
var OP_PUSH, OP_FETCH, OP_STORE, OP_IF, OP_LOOP, OP_BREAK, OP_RETURN, OP_CALL
var OP_FPPLUS, OP_ADD, OP_SUB, OP_MUL, OP_DIV, OP_MOD, OP_NOT, OP_AND, OP_OR
var OP_XOR, OP_EQ, OP_NEQ, OP_LT, OP_LEQ, OP_GT, OP_GEQ, OP_POP, OP_LSHIFT
var OP_RSHIFT, OP_CALL_INDIRECT
var OP_JUMP, OP_JUMP_IF_ZERO, OP_JUMP_UNLESS_ZERO

# The numbers of the built-in functions.
var IPRINT, SPRINT, IREAD, SREAD, NL, RANDOM, TIMER, STOPTIMER, ALLOC, FREE, I2S

# The fields of a function, of a call in progress, and of a cell of a list.
var ENTRY, PARAMETERS, LOCALS, FUNCTION_SIZE
var CALLER_PC, CALLER_FP, CALL_SIZE
var NEXT, KEY, VALUE, IDENTIFIER, CELL_SIZE

# Other numbers with a meaning.
var END_OF_TEXT, DOUBLE_QUOTE, NO_PROMPT

# The input.
var line_buffer, longest_line
var cursor              # the address of the tape's next character

# The guest's code. The guest cannot reach it: it is not in the guest's memory.
var code, code_end      # where it starts, and where its next word goes
var functions           # a record for each function, one after another
var function_count

# The guest's memory and registers.
var memory, memory_size
var pc                  # the host's address of the next instruction, or 0
var sp                  # the guest's address of the next free word of the stack
var fp                  # the guest's address of the current frame
var calls, next_call    # where the calls in progress start, and where they end

# The guest's heap.
var heap_end            # the first address above the static data and the blocks
var block_sizes         # for each address, the size of the block that starts there
var holes               # a list: KEY is a hole's address, and VALUE its size
var empty_blocks        # a list: KEY is an address that alloc(0) has given

# The guest's timers.
var timers              # a list: KEY is when a timer is due, and VALUE its handler
var timer_count, now


# =============================================================================
# 1. Constants
# =============================================================================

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

    OP_JUMP : 29
    OP_JUMP_IF_ZERO : 30
    OP_JUMP_UNLESS_ZERO : 31
}

fun define_builtins() {
    IPRINT : -101
    SPRINT : -102
    IREAD : -103
    SREAD : -104
    NL : -105
    RANDOM : -106
    TIMER : -107
    STOPTIMER : -108
    ALLOC : -109
    FREE : -110
    I2S : -111
}

fun define_records() {
    ENTRY : 0       # the host's address of a function's first instruction
    PARAMETERS : 1
    LOCALS : 2
    FUNCTION_SIZE : 3

    CALLER_PC : 0
    CALLER_FP : 1
    CALL_SIZE : 2

    NEXT : 0
    KEY : 1
    VALUE : 2
    IDENTIFIER : 3  # only for a timer
    CELL_SIZE : 4
}

fun define_numbers() {
    END_OF_TEXT : 4
    DOUBLE_QUOTE : 34
    NO_PROMPT : -1  # what a compiler passes for a prompt that was left out
}


# =============================================================================
# 2. Faults
#
# A Tranquility program cannot choose to stop, nor choose its exit status. So
# when the guest faults, we print why, and then commit a fault of our own. None
# of these functions returns.
# =============================================================================

fun pass_the_fault_to_the_host() {
    alloc(-1)
}

fun fault(message) {
    sprint("\ntvm.t: ")
    sprint(.message)
    nl()
    pass_the_fault_to_the_host()
}

# A fault whose message has a number in the middle.
fun fault_about(before, number, after) {
    sprint("\ntvm.t: ")
    sprint(.before)
    iprint(.number)
    sprint(.after)
    nl()
    pass_the_fault_to_the_host()
}


# =============================================================================
# 3. Memory
#
# The guest's memory is one block of the host's. From its address 0 upward lie
# the globals, the strings and the heap. The stack grows down from its end.
# =============================================================================

# Gives the host's address for an address of the guest.
fun locate(address) {
    if .address < 0 | .address >= .memory_size {
        fault_about("address ", .address, " is outside memory")
    }
    return .memory + .address
}

fun push(value) {
    if .sp < .heap_end {
        fault("stack overflow")
    }
    .memory + .sp : .value
    sp : .sp - 1
}

fun pop() {
    sp : .sp + 1
    if .sp >= .memory_size {
        fault("stack underflow")
    }
    return .(.memory + .sp)
}

fun push_zeros(count) {
    loop {
        until .count <= 0
        push(0)
        count : .count - 1
    }
}

# Gives the host's address for a string of the guest, which must end in memory.
fun locate_string(address) {
    var end

    end : .address
    loop {
        until .locate(.end) == 0
        end : .end + 1
    }
    return locate(.address)
}

# Copies the string in line_buffer to an address of the guest.
fun store_line(address) {
    var from

    from : .line_buffer
    loop {
        locate(.address) : ..from
        until ..from == 0
        address : .address + 1
        from : .from + 1
    }
}


# =============================================================================
# 4. Reading the tape
#
#     var tape='[[INDEX OF INIT,SIZE OF DATA],[[ADDRESS,VALUE],...],\
#     [INDEX,"NAME",PARAMETERS,LOCALS,[CODE]],\
#     ...]'
#
# Only the brackets and the numbers matter. The code is copied as it is read,
# except that the lists inside IF and LOOP become straight code with jumps.
# =============================================================================

# sread cannot be told how much room it has, so a line that is too long runs on
# past the buffer. It is the first block of the host's heap, so the message lies
# safely below it.
fun read_line(prompt) {
    var result

    result : sread(.line_buffer, .prompt)
    if .(.line_buffer + .longest_line) != 0 {
        fault_about("a line has over ", .longest_line, " characters: give more --memory")
    }
    return .result
}

# Moves to the tape's next character. A line is read only when the tape needs
# it, so the first line after the tape is left for the guest.
fun advance() {
    if ..cursor != 0 {
        cursor : .cursor + 1
        return
    }
    cursor : .line_buffer
    if read_line("") < 0 | ..cursor == .END_OF_TEXT {
        fault("the input ended before a whole tape had come")
    }
}

fun at_digit() {
    return ..cursor >= '0' & ..cursor <= '9'
}

# A function's name may have digits in it, so it is skipped as a whole.
fun skip_name() {
    loop {
        advance()
        until ..cursor == .DOUBLE_QUOTE
    }
}

# Moves on to the next bracket or number.
fun skip_filling() {
    loop {
        until ..cursor == '[' | ..cursor == ']' | ..cursor == '-' | at_digit()
        if ..cursor == .DOUBLE_QUOTE {
            skip_name()
        }
        advance()
    }
}

# Takes the next bracket or sign if it is the one wanted.
fun accept(wanted) {
    skip_filling()
    if ..cursor != .wanted {
        return 0
    }
    advance()
    return 1
}

fun expect(bracket) {
    if accept(.bracket) == 0 {
        fault("the tape is damaged: a bracket is missing")
    }
}

# number = "-"? digit+
fun read_number() {
    var is_negative, number

    is_negative : accept('-')
    if at_digit() == 0 {
        fault("the tape is damaged: a number is missing")
    }
    number : 0
    loop {
        number : .number * 10 + ..cursor - '0'
        advance()
        until at_digit() == 0
    }
    if .is_negative {
        return -.number
    }
    return .number
}

# A count says how many words something takes, so it cannot be negative.
fun read_count() {
    var count

    count : read_number()
    if .count < 0 {
        fault("the tape is damaged: a count is negative")
    }
    return .count
}

fun emit(word) {
    if .code_end == .code + .memory_size {
        fault("the tape has too much code: give more --memory")
    }
    .code_end : .word
    code_end : .code_end + 1
}

fun emit_with(opcode, operand) {
    emit(.opcode)
    emit(.operand)
}

# Emits a jump to code that has not been read yet. Gives the address of the word
# that is to hold its target, for land_here.
fun emit_forward_jump(opcode) {
    emit_with(.opcode, 0)
    return .code_end - 1
}

fun land_here(jump) {
    .jump : .code_end
}

# IF,[A],[B] becomes        JUMP_IF_ZERO otherwise
#                           A
#                           JUMP end
#               otherwise:  B
#               end:
fun read_if(exit, frame_size) {
    var otherwise, end

    otherwise : emit_forward_jump(.OP_JUMP_IF_ZERO)
    read_code(.exit, .frame_size)
    end : emit_forward_jump(.OP_JUMP)
    land_here(.otherwise)
    read_code(.exit, .frame_size)
    land_here(.end)
}

# LOOP,[A] becomes          JUMP top
#               exit:       JUMP end
#               top:        A
#                           JUMP top
#               end:
#
# The way out stands before the body, so that every BREAK knows where it is.
fun read_loop(frame_size) {
    var start, exit, end, top

    start : emit_forward_jump(.OP_JUMP)
    exit : .code_end
    end : emit_forward_jump(.OP_JUMP)
    land_here(.start)
    top : .code_end
    read_code(.exit, .frame_size)
    emit_with(.OP_JUMP, .top)
    land_here(.end)
}

# "exit" is the way out of the innermost loop, or 0 outside all loops.
# "frame_size" counts the function's locals and parameters, which RETURN drops.
fun read_instruction(exit, frame_size) {
    var opcode

    opcode : read_number()
    if .opcode == .OP_PUSH | .opcode == .OP_CALL {
        emit_with(.opcode, read_number())
    }
    else if .opcode == .OP_IF {
        read_if(.exit, .frame_size)
    }
    else if .opcode == .OP_LOOP {
        read_loop(.frame_size)
    }
    else if .opcode == .OP_BREAK {
        if .exit == 0 {
            fault("the tape is damaged: a BREAK is outside a loop")
        }
        emit_with(.OP_JUMP_UNLESS_ZERO, .exit)
    }
    else if .opcode == .OP_RETURN {
        emit_with(.OP_RETURN, .frame_size)
    }
    else if .opcode >= .OP_PUSH & .opcode <= .OP_CALL_INDIRECT {
        emit(.opcode)
    }
    else {
        fault_about("the tape is damaged: ", .opcode, " is no instruction")
    }
}

# code = "[" instruction* "]"
fun read_code(exit, frame_size) {
    expect('[')
    loop {
        until accept(']')
        read_instruction(.exit, .frame_size)
    }
}

# function = "[" index name parameters locals code "]"
fun read_function() {
    var function, frame_size

    expect('[')
    if read_number() != .function_count {
        fault("the tape is damaged: its functions are out of order")
    }
    if (.function_count + 1) * .FUNCTION_SIZE > .memory_size / 4 {
        fault("the tape has too many functions: give more --memory")
    }
    function : .functions + .function_count * .FUNCTION_SIZE
    function_count : .function_count + 1
    .function + .ENTRY : .code_end
    .function + .PARAMETERS : read_count()
    .function + .LOCALS : read_count()
    frame_size : .(.function + .PARAMETERS) + .(.function + .LOCALS)
    read_code(0, .frame_size)
    emit_with(.OP_RETURN, .frame_size)
    expect(']')
}

# data = "[" ("[" address value "]")* "]"
#
# Memory starts as zeros, so a zero need not be stored. That lets the pair
# [65535,0], which every tape has, pass in a smaller memory too.
fun read_data() {
    var address, value

    expect('[')
    loop {
        until accept(']')
        expect('[')
        address : read_number()
        value : read_number()
        expect(']')
        if .value != 0 {
            locate(.address) : .value
        }
    }
}

# tape = "[" "[" index-of-init size-of-data "]" data function* "]"
#
# Gives the index of init.
fun read_tape() {
    var first_function

    cursor : .line_buffer
    loop {
        until ..cursor == '['
        advance()
    }
    expect('[')
    expect('[')
    first_function : read_number()
    heap_end : read_count()
    if .heap_end > .memory_size {
        fault("out of memory: the globals and strings do not fit")
    }
    expect(']')
    read_data()
    loop {
        until accept(']')
        read_function()
    }
    return .first_function
}


# =============================================================================
# 5. Sorted lists
#
# The heap and the timers keep lists of cells in order of KEY. A "link" is the
# address of a word that points to a cell, or that holds 0 at the list's end.
# The variable that holds the list is its first link.
# =============================================================================

fun field(link, offset) {
    return .(..link + .offset)
}

fun next_link(link) {
    return ..link + .NEXT
}

# Puts a new cell after all those whose keys are not larger, and gives it.
fun insert(link, key, value) {
    var cell

    loop {
        until ..link == 0
        until field(.link, .KEY) > .key
        link : next_link(.link)
    }
    cell : alloc(.CELL_SIZE)
    .cell + .NEXT : ..link
    .cell + .KEY : .key
    .cell + .VALUE : .value
    .link : .cell
    return .cell
}

fun remove(link) {
    var cell

    cell : ..link
    .link : .(.cell + .NEXT)
    free(.cell)
}

# Removes the first cell that has a value in some field. Tells if there was one.
fun remove_first(link, offset, value) {
    loop {
        until ..link == 0
        if field(.link, .offset) == .value {
            remove(.link)
            return 1
        }
        link : next_link(.link)
    }
    return 0
}


# =============================================================================
# 6. The heap
#
# Programs can print what alloc gives, so blocks go where the real VM puts them:
# at the start of the smallest hole that fits, and else at the heap's end.
# =============================================================================

# Gives the link to the smallest hole of at least this size, or 0.
fun best_hole(size) {
    var link, best

    link : holes
    best : 0
    loop {
        until ..link == 0
        if field(.link, .VALUE) >= .size {
            if .best == 0 {
                best : .link
            }
            else if field(.link, .VALUE) < field(.best, .VALUE) {
                best : .link
            }
        }
        link : next_link(.link)
    }
    return .best
}

# Takes words from a hole or from the heap's end, and gives their address.
fun find_room(size) {
    var hole, address, spare

    hole : best_hole(.size)
    if .hole == 0 {
        if .size > .sp - .heap_end {
            fault("out of memory")
        }
        heap_end : .heap_end + .size
        return .heap_end - .size
    }
    address : field(.hole, .KEY)
    spare : field(.hole, .VALUE) - .size
    remove(.hole)
    if .spare > 0 {
        insert(holes, .address + .size, .spare)
    }
    return .address
}

fun allocate(size) {
    var address, i

    if .size < 0 {
        fault_about("alloc cannot reserve ", .size, " words")
    }
    if .size == 0 {
        insert(empty_blocks, .heap_end, 0)
        return .heap_end
    }
    address : find_room(.size)
    .block_sizes + .address : .size
    i : 0
    loop {
        until .i == .size
        .memory + .address + .i : 0
        i : .i + 1
    }
    return .address
}

# Makes a hole of some words, together with the holes that touch them. A hole
# at the heap's end shortens the heap instead.
fun make_hole(address, size) {
    var link, start, length

    link : holes
    loop {
        until ..link == 0
        start : field(.link, .KEY)
        length : field(.link, .VALUE)
        if .start + .length == .address {
            address : .start
        }
        if .start == .address | .start == .address + .size {
            size : .size + .length
            remove(.link)
        }
        else {
            link : next_link(.link)
        }
    }
    if .address + .size == .heap_end {
        heap_end : .address
    }
    else {
        insert(holes, .address, .size)
    }
}

# An address at which no block starts is ignored. An empty block shares its
# address with the block after it, and is the first of the two to go.
fun release(address) {
    if remove_first(empty_blocks, .KEY, .address) {
        return
    }
    if .address < 0 | .address >= .memory_size {
        return
    }
    if .(.block_sizes + .address) > 0 {
        make_hole(.address, .(.block_sizes + .address))
        .block_sizes + .address : 0
    }
}


# =============================================================================
# 7. Built-in functions
#
# Most of the work is the host's: we only translate addresses. The first
# argument is on top of the stack.
# =============================================================================

fun locate_prompt(prompt) {
    if .prompt == .NO_PROMPT {
        return .NO_PROMPT
    }
    return locate_string(.prompt)
}

fun read_string(address) {
    var result

    result : read_line(locate_prompt(pop()))
    store_line(.address)
    return .result
}

fun number_to_string(address) {
    var length

    length : i2s(.line_buffer, pop())
    store_line(.address)
    return .length
}

fun start_timer(delay) {
    var handler

    handler : function_at(pop())
    if .delay < 0 {
        delay : 0
    }
    timer_count : .timer_count + 1
    insert(timers, .now + .delay, .handler) + .IDENTIFIER : .timer_count
    return .timer_count
}

# Takes a built-in's arguments from the stack, and gives its result.
fun call_builtin(number) {
    if .number == .IPRINT {
        iprint(pop())
    }
    else if .number == .SPRINT {
        sprint(locate_string(pop()))
    }
    else if .number == .IREAD {
        return iread(locate_prompt(pop()))
    }
    else if .number == .SREAD {
        return read_string(pop())
    }
    else if .number == .NL {
        nl()
    }
    else if .number == .RANDOM {
        return random(pop())
    }
    else if .number == .TIMER {
        return start_timer(pop())
    }
    else if .number == .STOPTIMER {
        remove_first(timers, .IDENTIFIER, pop())
    }
    else if .number == .ALLOC {
        return allocate(pop())
    }
    else if .number == .FREE {
        release(pop())
    }
    else if .number == .I2S {
        return number_to_string(pop())
    }
    else {
        fault_about("built-in ", .number, " is not one for the console")
    }
    return 0
}


# =============================================================================
# 8. Running the code
#
# During a call the stack holds, from high addresses to low:
#
#     the parameters, last first
#     the locals, last first
#     the caller's fp                 <-- fp
#     values that are being worked on
#                                     <-- sp
#
# The guest may overwrite the caller's fp there, and the return must still work.
# So the copy that counts is kept in "calls", along with the caller's pc.
# =============================================================================

fun function_at(index) {
    if .index < 0 | .index >= .function_count {
        fault_about("", .index, " names no function")
    }
    return .functions + .index * .FUNCTION_SIZE
}

# Starts a call whose arguments have been pushed.
fun enter(function) {
    if .next_call == .calls + .memory_size * .CALL_SIZE {
        fault("stack overflow")
    }
    .next_call + .CALLER_PC : .pc
    .next_call + .CALLER_FP : .fp
    next_call : .next_call + .CALL_SIZE

    push_zeros(.(.function + .LOCALS))
    push(.fp)
    fp : .sp + 1
    pc : .(.function + .ENTRY)
}

# Ends a call. Its result takes the place of its whole frame.
fun leave(frame_size) {
    var result

    result : pop()
    sp : .fp + .frame_size
    if .sp >= .memory_size {
        fault("stack underflow")
    }
    push(.result)

    next_call : .next_call - .CALL_SIZE
    pc : .(.next_call + .CALLER_PC)
    fp : .(.next_call + .CALLER_FP)
}

fun call(number) {
    if .number < 0 {
        push(call_builtin(.number))
    }
    else {
        enter(function_at(.number))
    }
}

fun divisor(y) {
    if .y == 0 {
        fault("division by zero")
    }
    return .y
}

# Each operator of the guest is the same operator of the host.
fun calculate(opcode, x, y) {
    if .opcode == .OP_ADD {
        return .x + .y
    }
    if .opcode == .OP_SUB {
        return .x - .y
    }
    if .opcode == .OP_MUL {
        return .x * .y
    }
    if .opcode == .OP_DIV {
        return .x / divisor(.y)
    }
    if .opcode == .OP_MOD {
        return .x % divisor(.y)
    }
    if .opcode == .OP_AND {
        return .x & .y
    }
    if .opcode == .OP_OR {
        return .x | .y
    }
    if .opcode == .OP_XOR {
        return .x ^ .y
    }
    if .opcode == .OP_EQ {
        return .x == .y
    }
    if .opcode == .OP_NEQ {
        return .x != .y
    }
    if .opcode == .OP_LT {
        return .x < .y
    }
    if .opcode == .OP_LEQ {
        return .x <= .y
    }
    if .opcode == .OP_GT {
        return .x > .y
    }
    if .opcode == .OP_GEQ {
        return .x >= .y
    }
    if .opcode == .OP_LSHIFT {
        return .x << .y
    }
    return .x >> .y
}

# Takes the word at pc: an opcode, or the operand that follows one.
fun next_word() {
    pc : .pc + 1
    return .(.pc - 1)
}

fun jump_if(condition) {
    var target

    target : next_word()
    if .condition {
        pc : .target
    }
}

fun execute(opcode) {
    var y

    if .opcode == .OP_PUSH {
        push(next_word())
    }
    else if .opcode == .OP_FETCH {
        push(.locate(pop()))
    }
    else if .opcode == .OP_FPPLUS {
        push(pop() + .fp)
    }
    else if .opcode == .OP_STORE {
        y : pop()
        locate(pop()) : .y
    }
    else if .opcode == .OP_JUMP {
        jump_if(1)
    }
    else if .opcode == .OP_JUMP_IF_ZERO {
        jump_if(pop() == 0)
    }
    else if .opcode == .OP_JUMP_UNLESS_ZERO {
        jump_if(pop() != 0)
    }
    else if .opcode == .OP_CALL {
        call(next_word())
    }
    else if .opcode == .OP_CALL_INDIRECT {
        enter(function_at(pop()))
    }
    else if .opcode == .OP_RETURN {
        leave(next_word())
    }
    else if .opcode == .OP_POP {
        pop()
    }
    else if .opcode == .OP_NOT {
        push(~pop())
    }
    else {
        y : pop()
        push(calculate(.opcode, pop(), .y))
    }
}

# Calls init or a handler, with 0 for each parameter, and runs until it returns.
# Its caller's pc is 0, which is how the end is known.
fun run(function) {
    pc : 0
    push_zeros(.(.function + .PARAMETERS))
    enter(.function)
    loop {
        execute(next_word())
        until .pc == 0
    }
}

# Asks the host to wake us when the guest's next timer is due. When the guest
# has no timer the host has none either, and so both programs end.
fun await_timer() {
    if .timers != 0 {
        timer(field(timers, .KEY) - .now, fire_timer)
    }
}

fun fire_timer() {
    var handler

    now : field(timers, .KEY)
    handler : field(timers, .VALUE)
    remove(timers)
    run(.handler)
    pop()
    await_timer()
}


# =============================================================================
# 9. Starting up
# =============================================================================

# Everything is sized by the guest's memory. A call takes at least one word of
# that, so "calls" has room for as many as there can be.
fun divide_memory(last_address) {
    memory_size : (.last_address + 1) / 8
    longest_line : 2 * .memory_size
    line_buffer : alloc(.longest_line + 1)
    memory : alloc(.memory_size)
    block_sizes : alloc(.memory_size)
    code : alloc(.memory_size)
    functions : alloc(.memory_size / 4)
    calls : alloc(.memory_size * .CALL_SIZE)

    code_end : .code
    next_call : .calls
    sp : .memory_size - 1
    fp : .sp
}

fun init() {
    var top     # the stack starts with this variable, in the last word of memory

    define_instructions()
    define_builtins()
    define_records()
    define_numbers()
    divide_memory(top)

    run(function_at(read_tape()))
    await_timer()
}

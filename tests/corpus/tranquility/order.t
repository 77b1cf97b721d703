# Operands go left to right, arguments right to left, an address before its value.
var cell

fun mark(letter, result) {
    sprint(.letter)
    return .result
}

fun three(a, b, c) {
    return .a + .b + .c
}

fun bump() {
    cell : .cell + 10
    return 1
}

fun init() {
    say(mark("a", 1) - mark("b", 2) * mark("c", 3))         # out: abc-5
    say(three(mark("a", 1), mark("b", 2), mark("c", 3)))    # out: cba6
    mark("a", cell) : mark("b", 4)
    say(.cell + bump() + .cell)                             # out: ab19
    say(mark("a", 0) & mark("b", 1))                        # out: ab0
    say((mark("f", three))(1, 2, mark("c", 3)))             # out: cf6
}

fun say(n) {
    iprint(.n)
    nl()
}

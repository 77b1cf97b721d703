var n, twice, n, last

fun twice(n) {
    return 2 * .n
}

fun twice(n) {
    return 0
}

fun hidden(n) {
    var n

    return .n
}

# A program may replace a built-in.
fun alloc(a, b) {
    return .a - .b
}

fun init() {
    twice : twice(21)
    say(.twice)         # out: 42
    say(hidden(5))      # out: 0
    say(alloc(9, 4))    # out: 5
    # A second declaration takes a word or an index, but not the name.
    say(n)              # out: 0
    say(last)           # out: 3
    say(hidden)         # out: 2
}

fun say(n) {
    iprint(.n)
    nl()
}

fun add(a, b) {
    return .a + .b
}

fun subtract(a, b) {
    return .a - .b
}

fun fold(step, total, n) {
    if .n == 0 {
        return .total
    }
    return fold(.step, (.step)(.total, .n), .n - 1)
}

fun init() {
    say(fold(add, 0, 4))        # out: 10
    say(fold(subtract, 0, 4))   # out: -10
    say((add + 1)(7, 2))        # out: 5
}

fun say(n) {
    iprint(.n)
    nl()
}

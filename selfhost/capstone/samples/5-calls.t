# Parameters, results, and functions that are called above their definitions.

fun show(n) {
    iprint(.n)
    nl()
}

fun init() {
    show(digits(1, 2, 3))
    show(digits(4, digits(0, 0, 5), 6) + 1000)
    show(half(9))
    show(half(8))
}

fun digits(a, b, c) {
    return .a * 100 + .b * 10 + .c
}

fun half(n) {
    if .n % 2 == 1 {
        return
    }
    return .n / 2
}

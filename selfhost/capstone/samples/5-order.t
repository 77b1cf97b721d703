# Operands are worked out from left to right, and arguments from right to left.
# A function that runs to its end gives 0.

fun noisy(n) {
    iprint(.n)
    return .n
}

fun both(a, b) {
    iprint(.a - .b)
    nl()
}

fun init() {
    iprint(both(noisy(5) + noisy(4), noisy(3)))
    nl()
}

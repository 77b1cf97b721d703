fun compare(a, b) {
    iprint(.a < .b)
    iprint(.a <= .b)
    iprint(.a == .b)
    iprint(.a != .b)
    iprint(.a >= .b)
    iprint(.a > .b)
    nl()
}

fun init() {
    compare(-3, 2)      # out: 110100
    compare(2, 2)       # out: 011010
    compare(2, -3)      # out: 000111
    compare(0x8000000000000000, 1)      # out: 110100
}

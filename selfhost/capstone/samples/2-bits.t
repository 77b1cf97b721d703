# The operators that work on bits.

fun init() {
    iprint(12 & 10)
    nl()
    iprint(12 | 10)
    nl()
    iprint(12 ^ 10)
    nl()
    iprint(3 << 4)
    nl()
    iprint(100 >> 2)
    nl()
    iprint(8 | 5 & 6)
    nl()
    iprint(1 << 6 >> 2)
    nl()
}

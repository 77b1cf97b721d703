# Which operator goes first.

fun init() {
    iprint(2 + 3 * 4)
    nl()
    iprint((2 + 3) * 4)
    nl()
    iprint(20 - 12 / 4 + 9 % 4)
    nl()
    iprint(100 / 5 << 1)
    nl()
    iprint(7 * 8 >> 2)
    nl()
    iprint(5 == 2 + 3)
    nl()
    iprint(9 - 4 > 2)
    nl()
    iprint(6 & 2 == 2)
    nl()
    iprint(4 | 1 < 2)
    nl()
    iprint(3 > 2 > 1)
    nl()
}

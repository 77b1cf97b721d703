# The five operators of arithmetic. Operators of one level group from the left.

fun init() {
    iprint(17 + 5)
    nl()
    iprint(17 - 5)
    nl()
    iprint(17 * 5)
    nl()
    iprint(17 / 5)
    nl()
    iprint(17 % 5)
    nl()
    iprint(100 - 20 - 3)
    nl()
    iprint(100 / 10 / 5)
    nl()
    iprint(7 * 9 % 5)
    nl()
}

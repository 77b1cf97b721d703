# Unary operators bind tighter than all the others.

fun init() {
    iprint(-7)
    nl()
    iprint(~7)
    nl()
    iprint(-7 + 10)
    nl()
    iprint(-9 / 4)
    nl()
    iprint(~1 << 2)
    nl()
    iprint(5 - -3)
    nl()
    iprint(-~5)
    nl()
    iprint(-(2 + 3))
    nl()
}

# Any value but 0 is true.

fun init() {
    if 7 {
        iprint(1)
    }
    if 0 {
        iprint(2)
    }
    if 2 < 1 {
        iprint(3)
    }
    else {
        iprint(4)
    }
    if 1 {
    }
    else {
        iprint(5)
    }
    nl()
}

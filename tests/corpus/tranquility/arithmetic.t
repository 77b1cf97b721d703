# Division rounds down, and a remainder has the sign of the dividend.
fun divide(a, b) {
    iprint(.a / .b)
    sprint(" ")
    iprint(.a % .b)
    nl()
}

fun init() {
    divide(17, 5)       # out: 3 2
    divide(-17, 5)      # out: -4 -2
    divide(17, -5)      # out: -4 2
    divide(-17, -5)     # out: 3 -2
    divide(-15, 5)      # out: -3 0
    divide(0, -1)       # out: 0 0
    iprint(6 * 7 - -8 + 1)
    nl()                # out: 51
}

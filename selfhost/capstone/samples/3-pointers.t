# Any expression may stand after a dot, or before a colon.

var score, pointer, row

fun init() {
    pointer : score
    .pointer : 30
    iprint(.score + ..pointer)
    nl()
    row : alloc(3)
    .row + 2 : 11
    .row : 4
    iprint(..row * .(.row + 2))
    nl()
}

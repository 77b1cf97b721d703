# Lights: a click on a cell flips it and its four neighbours. Put them all out.
var size, lamps, lit, moves, board, message, text

fun flip(row, column) {
    var lamp

    if .row < 0 | .row >= .size | .column < 0 | .column >= .size {
        return
    }
    lamp : .lamps + .row * .size + .column
    .lamp : 1 - ..lamp
    if ..lamp {
        lit : .lit + 1
        setcellcolor(.board, .row, .column, "gold")
    }
    else {
        lit : .lit - 1
        setcellcolor(.board, .row, .column, "slategray")
    }
}

fun cross(row, column) {
    flip(.row, .column)
    flip(.row - 1, .column)
    flip(.row + 1, .column)
    flip(.row, .column - 1)
    flip(.row, .column + 1)
}

fun report() {
    i2s(.text, .lit)
    setlabel(.message, .text)
}

fun press(row, column) {
    if .lit == 0 {
        return
    }
    cross(.row, .column)
    moves : .moves + 1
    report()
    if .lit == 0 {
        setlabel(.message, "<b>none. You win!</b>")
        sprint("Solved in ")
        iprint(.moves)
        sprint(" moves.\n")
    }
}

# Every puzzle is made by clicks, so clicks can undo it.
fun deal() {
    var clicks

    loop {
        cross(random(.size), random(.size))
        clicks : .clicks + 1
        until .clicks >= 4 & .lit > 0
    }
    moves : 0
    report()
}

fun init() {
    size : 5
    lamps : alloc(.size * .size)
    text : alloc(21)
    html("<style>body { font: 18px sans-serif } button { padding: 8px 16px; font: inherit }")
    html("#tab0 { border-spacing: 6px }")
    html("#tab0 td { width: 52px; height: 52px; border-radius: 10px; background: slategray }")
    html("</style>\n<center>")
    board : maketable(.size, .size, press)
    html("<p>Lights on: ")
    message : makelabel("")
    html("</p>")
    button("Shuffle", deal)
    html("</center>")
    deal()
}

# Drawing: each click gives every cell of a 100 by 100 table another colour.
var colors, turn

fun recolor() {
    var cell

    turn : .turn + 1
    loop {
        until .cell == 10000
        setcellcolor(0, .cell / 100, .cell % 100, .(.colors + (.cell + .turn) % 3))
        cell : .cell + 1
    }
}

fun init() {
    colors : alloc(3)
    .colors : "red"
    (.colors + 1) : "green"
    (.colors + 2) : "blue"
    button("Recolor", recolor)
    html("<style>table { border-spacing: 0 } td { padding: 2px }</style>")
    maketable(100, 100)
}

# Variables as arrays: sorts a row of locals and tallies in a row of globals, through pointers.
var seed
var t0, t1, t2, t3, t4, t5, t6, t7
var swaps

fun swap(p, q) {
    var held

    held : ..p
    .p : ..q
    .q : .held
    swaps : .swaps + 1
}

fun bubble(row, length) {
    var i

    loop {
        until .length < 2
        i : 1
        loop {
            until .i == .length
            if .(.row + .i - 1) > .(.row + .i) {
                swap(.row + .i - 1, .row + .i)
            }
            i : .i + 1
        }
        length : .length - 1
    }
}

fun hand() {
    var i, c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11

    loop {
        until .i == 12
        seed : (.seed * 75 + 74) % 65537
        (c0 + .i) : .seed % 52
        i : .i + 1
    }
    bubble(c0, 12)
    (t0 + .c5 % 8) : .(t0 + .c5 % 8) + 1
}

fun init() {
    var round

    loop {
        until .round == 150000
        hand()
        round : .round + 1
    }
    iprint(.swaps + .t0 * .t7)
    nl()
}

# A sort: quicksort on pseudo-random numbers.
var seed

fun next() {
    seed : .seed * 48271 % 2147483647
    return .seed
}

fun sort(a, low, high) {
    var i, j, pivot, held

    if .low >= .high {
        return
    }
    pivot : .(.a + (.low + .high) / 2)
    i : .low
    j : .high
    loop {
        until .i > .j
        loop {
            until .(.a + .i) >= .pivot
            i : .i + 1
        }
        loop {
            until .(.a + .j) <= .pivot
            j : .j - 1
        }
        if .i <= .j {
            held : .(.a + .i)
            (.a + .i) : .(.a + .j)
            (.a + .j) : .held
            i : .i + 1
            j : .j - 1
        }
    }
    sort(.a, .low, .j)
    sort(.a, .i, .high)
}

fun init() {
    var a, i, round, check

    seed : 1
    a : alloc(40000)
    loop {
        until .round == 20
        i : 0
        loop {
            until .i == 40000
            (.a + .i) : next()
            i : .i + 1
        }
        sort(.a, 0, 39999)
        check : .check + .(.a + 1000 * .round)
        round : .round + 1
    }
    iprint(.check)
    nl()
}

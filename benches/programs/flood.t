# Deep recursion: fills the regions of a map with scattered walls.
var map

fun fill(x, y) {
    if .x < 0 | .x >= 100 | .y < 0 | .y >= 100 {
        return 0
    }
    if .(.map + .y * 100 + .x) != 0 {
        return 0
    }
    (.map + .y * 100 + .x) : 1
    return 1 + fill(.x + 1, .y) + fill(.x, .y + 1) + fill(.x - 1, .y) + fill(.x, .y - 1)
}

fun init() {
    var round, i, key, size, total

    map : alloc(10000)
    loop {
        until .round == 200
        i : 0
        loop {
            until .i == 10000
            key : (.key * 75 + 74) % 65537
            (.map + .i) : .key % 10 < 2
            i : .i + 1
        }
        i : 0
        loop {
            until .i == 10000
            size : fill(.i % 100, .i / 100)
            total : .total + .size * .size
            i : .i + 1
        }
        round : .round + 1
    }
    iprint(.total)
    nl()
}

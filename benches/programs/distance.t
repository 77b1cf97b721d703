# Small helpers: the edit distance of two strings, in a table behind `get` and `set`.
var table, width

fun get(r, c) {
    return .(.table + .r * .width + .c)
}

fun set(r, c, value) {
    (.table + .r * .width + .c) : .value
}

fun min(a, b) {
    if .a < .b {
        return .a
    }
    return .b
}

fun length(s) {
    var n

    loop {
        until .(.s + .n) == 0
        n : .n + 1
    }
    return .n
}

fun distance(s, t) {
    var rows, columns, r, c, change

    rows : length(.s)
    columns : length(.t)
    loop {
        until .r > .rows
        c : 0
        loop {
            until .c > .columns
            if .r == 0 | .c == 0 {
                set(.r, .c, .r + .c)
            }
            else {
                change : get(.r - 1, .c - 1) + (.(.s + .r - 1) != .(.t + .c - 1))
                set(.r, .c, min(.change, min(get(.r - 1, .c), get(.r, .c - 1)) + 1))
            }
            c : .c + 1
        }
        r : .r + 1
    }
    return get(.rows, .columns)
}

fun spell(s, key) {
    var i

    loop {
        until .i == 200
        key : (.key * 75 + 74) % 65537
        (.s + .i) : 'a' + .key % 4
        i : .i + 1
    }
}

fun init() {
    var s, t, round, total

    width : 201
    table : alloc(.width * .width)
    s : alloc(.width)
    t : alloc(.width)
    loop {
        until .round == 300
        spell(.s, .round)
        spell(.t, .round + 1000)
        total : .total + distance(.s, .t)
        round : .round + 1
    }
    iprint(.total)
    nl()
}

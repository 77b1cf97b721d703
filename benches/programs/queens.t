# Backtracking: counts the ways to put eleven queens on a board.
var n, columns

fun safe(row, column) {
    var other, gap

    loop {
        until .other == .row
        gap : .(.columns + .other) - .column
        if .gap == 0 | .gap == .row - .other | .gap == .other - .row {
            return 0
        }
        other : .other + 1
    }
    return 1
}

fun place(row) {
    var column, ways

    if .row == .n {
        return 1
    }
    loop {
        until .column == .n
        if safe(.row, .column) {
            (.columns + .row) : .column
            ways : .ways + place(.row + 1)
        }
        column : .column + 1
    }
    return .ways
}

fun init() {
    n : 11
    columns : alloc(.n)
    iprint(place(0))
    nl()
}

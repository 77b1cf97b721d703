# Globals and small functions: the game of life on a torus, with every variable global.
var size, board, next, row, column, count, turn, old, alive

fun cell(r, c) {
    return .(.board + (.r + .size) % .size * .size + (.c + .size) % .size)
}

fun step() {
    row : 0
    loop {
        until .row == .size
        column : 0
        loop {
            until .column == .size
            count : cell(.row - 1, .column - 1) + cell(.row - 1, .column) + cell(.row - 1, .column + 1)
            count : .count + cell(.row, .column - 1) + cell(.row, .column + 1)
            count : .count + cell(.row + 1, .column - 1) + cell(.row + 1, .column) + cell(.row + 1, .column + 1)
            if .count == 3 | (.count == 2 & cell(.row, .column)) {
                (.next + .row * .size + .column) : 1
                alive : .alive + 1
            }
            else {
                (.next + .row * .size + .column) : 0
            }
            column : .column + 1
        }
        row : .row + 1
    }
    old : .board
    board : .next
    next : .old
}

fun init() {
    size : 60
    board : alloc(.size * .size)
    next : alloc(.size * .size)
    loop {
        until .count == .size * .size
        (.board + .count) : .count * .count % 101 < 35
        count : .count + 1
    }
    loop {
        until .turn == 200
        step()
        turn : .turn + 1
    }
    iprint(.alive)
    nl()
}

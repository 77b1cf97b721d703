# An until leaves the innermost loop, from anywhere inside it.

var row, column

fun init() {
    row : 1
    loop {
        column : 1
        loop {
            iprint(.column)
            if .column > 1 {
                until .column >= .row
            }
            column : .column + 1
        }
        nl()
        row : .row + 1
        until .row > 4
    }
}

# `until` may stand anywhere in a loop, and leaves only the innermost one.
fun init() {
    var row, column

    loop {
        row : .row + 1
        column : 0
        loop {
            column : .column + 1
            iprint(.row * .column)
            until .column == .row
            sprint(",")
        }
        nl()
        if .row > 1 {
            until .row % 2
        }
    }
    loop {
        until 1
        sprint("never")
    }
}
# out: 1
# out: 2,4
# out: 3,6,9

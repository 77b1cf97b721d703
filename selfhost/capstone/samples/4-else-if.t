# Each turn of the loop takes one branch.

var n

fun init() {
    n : 0
    loop {
        until .n == 4
        if .n == 0 {
            iprint(10)
        }
        else if .n < 2 {
            iprint(20)
        }
        else if .n < 3 {
            iprint(30)
        }
        else {
            iprint(40)
        }
        nl()
        n : .n + 1
    }
}

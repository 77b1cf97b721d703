# Each call has its own variables. They hide the globals of the same names.

var n, total

fun sum_to(n) {
    var before
    var total

    if .n == 0 {
        return 0
    }
    before : .n * 2
    total : sum_to(.n - 1)
    return .total + .before - .n
}

fun add_to(place, amount) {
    .place : ..place + .amount
}

fun init() {
    var mine

    n : 100
    total : 5
    mine : sum_to(4)
    add_to(mine, .n + .total)
    iprint(.mine)
    nl()
}

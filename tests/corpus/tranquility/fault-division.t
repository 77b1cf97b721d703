fun average(total, count) {
    return .total / .count      # fault: division by zero
}

fun init() {
    iprint(average(9, 3))
    nl()                        # out: 3
    iprint(average(9, 0))
}

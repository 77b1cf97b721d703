fun root(square) {
    var n

    loop {
        if .n * .n >= .square {
            return .n
        }
        n : .n + 1
    }
}

fun no_value() {
    return
}

fun no_return() {
    7
}

fun init() {
    say(root(144))      # out: 12
    say(no_value())     # out: 0
    say(no_return())    # out: 0
    say(sprint(""))     # out: 0
    return 9
}

fun say(n) {
    iprint(.n)
    nl()
}

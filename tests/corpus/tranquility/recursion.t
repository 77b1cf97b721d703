fun ackermann(m, n) {
    if .m == 0 {
        return .n + 1
    }
    if .n == 0 {
        return ackermann(.m - 1, 1)
    }
    return ackermann(.m - 1, ackermann(.m, .n - 1))
}

fun is_even(n) {
    if .n == 0 {
        return 1
    }
    return is_odd(.n - 1)
}

fun is_odd(n) {
    return is_even(.n) == 0
}

fun init() {
    say(ackermann(2, 3))    # out: 9
    say(is_even(2001))      # out: 0
}

fun say(n) {
    iprint(.n)
    nl()
}

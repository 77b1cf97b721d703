fun init() {
    say(12 & 10)        # out: 8
    say(12 | 10)        # out: 14
    say(12 ^ 10)        # out: 6
    say(~12)            # out: -13
    say(3 << 33)        # out: 25769803776
    say(-64 >> 3)       # out: -8
    # Shift counts are taken modulo 64.
    say(5 << 64)        # out: 5
    say(1 << -2)        # out: 4611686018427387904
    say(40 >> 67)       # out: 5
}

fun say(n) {
    iprint(.n)
    nl()
}

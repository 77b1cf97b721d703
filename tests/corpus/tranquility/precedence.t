fun init() {
    var eight

    eight : 8
    say(1 + 2 * 5)              # out: 11
    say((1 + 2) * 5)            # out: 15
    say(9 - 4 - 2)              # out: 3
    say(48 / 2 << 2)            # out: 6
    say(1 + 8 >> 1)             # out: 5
    say(1 + 1 == 2)             # out: 1
    say(5 > 4 > 3)              # out: 0
    say(6 & 2 == 2)             # out: 0
    say(8 | 1 & 3)              # out: 1
    say(-.eight >> 1)           # out: -4
    say(~-.eight * 2)           # out: 14
}

fun say(n) {
    iprint(.n)
    nl()
}

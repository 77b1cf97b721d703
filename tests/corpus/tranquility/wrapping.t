# A word has 64 bits, and arithmetic wraps round.
fun init() {
    var least

    least : 1 << 63
    say(.least - 1)                 # out: 9223372036854775807
    say(-.least)                    # out: -9223372036854775808
    say(.least / -1)                # out: -9223372036854775808
    say(.least % -1)                # out: 0
    say(0x100000001 * 0x100000001)  # out: 8589934593
}

fun say(n) {
    iprint(.n)
    nl()
}

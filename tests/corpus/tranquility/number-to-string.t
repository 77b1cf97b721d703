fun convert(n) {
    var digits

    digits : alloc(21)
    iprint(i2s(.digits, .n))
    sprint(":")
    sprint(.digits)
    nl()
    free(.digits)
}

fun init() {
    convert(0)          # out: 1:0
    convert(-48)        # out: 3:-48
    convert(1 << 63)    # out: 20:-9223372036854775808
}

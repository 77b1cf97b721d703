fun init() {
    var i

    i = 0               # error: Tranquility stores a value with `:`
    while .i < 3 {      # error: Tranquility has no `while`
        i++             # error: Tranquility has no `++`
    }
    iprint(.i || 1)     # error: Tranquility has no `||`
    nl();               # error: Tranquility has no `;`
}

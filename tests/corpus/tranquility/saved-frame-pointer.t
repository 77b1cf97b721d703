# Overwriting the saved frame pointer does not disturb the return.
fun scribble() {
    var mine

    mine - 1 : 1234
    say(.(mine - 1))    # out: 1234
    return 5
}

fun init() {
    var kept

    kept : 60
    say(scribble() + .kept)     # out: 65
}

fun say(n) {
    iprint(.n)
    nl()
}

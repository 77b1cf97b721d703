fun exchange(x, y) {
    var held

    held : ..x
    .x : ..y
    .y : .held
}

# Nobody gave it the address: it finds its caller's first local past the saved
# frame pointer.
fun trespass(value) {
    value + 2 : .value
}

fun init() {
    var a, b, p, pp

    a : 1
    b : 2
    exchange(a, b)
    say(.a * 10 + .b)   # out: 21
    p : a
    pp : p
    ..pp + 1 : 7
    say(...pp + .b)     # out: 9
    trespass(33)
    say(.a)             # out: 33
}

fun say(n) {
    iprint(.n)
    nl()
}

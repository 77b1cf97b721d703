fun init() {
    var first, second

    first : alloc(6)
    second : alloc(6)
    .first + 5 : 11
    .second : 22
    say(.(.first + 5) + .(.first + 6))      # out: 33
    free(.first)
    say(alloc(6) == .first)                 # out: 1
    say(.(.first + 5))                      # out: 0
}

fun say(n) {
    iprint(.n)
    nl()
}

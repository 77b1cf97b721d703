# Locals lie above the frame pointer, then the parameters. What an expression
# has already pushed moves the frames that it calls.
fun local_address(p) {
    var l

    return l
}

fun gap(p, q) {
    var l, m

    return (m - l) * 100 + (p - l) * 10 + q - l
}

fun init() {
    var only

    say(only)                           # out: 65535
    say(local_address(0))               # out: 65532
    say(0 + local_address(0))           # out: 65531
    only : local_address(0)
    say(.only)                          # out: 65531
    say(0 + (0 + (local_address)(0)))   # out: 65530
    say(gap(0, 0))                      # out: 123
}

fun say(n) {
    iprint(.n)
    nl()
}

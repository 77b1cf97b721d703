# Long enough for an engine to change how it runs the loop half way through.
fun init() {
    var i, even, odd

    loop {
        until .i == 4000
        even + .i % 2 : .(even + .i % 2) + .i
        i : .i + 1
    }
    say(.even)      # out: 3998000
    say(.odd)       # out: 4000000
}

fun say(n) {
    iprint(.n)
    nl()
}

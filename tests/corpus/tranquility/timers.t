# Timers fire after init has returned: by due time, then in order of creation.
var ticks

fun tick() {
    ticks : .ticks + 1
    sprint("tick\n")
    if .ticks < 2 {
        timer(20, tick)
    }
}

fun tock(missing) {
    sprint("tock ")
    say(.missing)
}

fun init() {
    say(timer(30, tock))        # out: 1
    timer(20, tick)
    timer(20, tock)
    stoptimer(timer(1, init))
    stoptimer(0)
    sprint("ready\n")           # out: ready
}
# out: tick
# out: tock 0
# out: tock 0
# out: tick

fun say(n) {
    iprint(.n)
    nl()
}

# in: 12
# in: -5 degrees
# in: a whole line
# in: last
fun init() {
    var line

    line : alloc(20)
    say(iread("Width? "))       # out: Width? 12
    say(iread(""))              # out: -5
    say(sread(.line, "> "))     # out: > 0
    sprint(.line)
    nl()                        # out: a whole line
    sread(.line, "")
    say(sread(.line, ""))       # out: -1
    say(..line)                 # out: 0
}

fun say(n) {
    iprint(.n)
    nl()
}

# Globals come first, then the strings in source order, then the heap.
var a, b
var c

fun init() {
    say(c)              # out: 2
    say("xyz")          # out: 3
    say("")             # out: 7
    say(alloc(5))       # out: 8
    say(alloc(1))       # out: 13
    a + 1 : 6
    say(.b)             # out: 6
}

fun say(n) {
    iprint(.n)
    nl()
}

fun shout() {
    var word

    # A string is writable, and stays as it was left.
    word : "hey"
    sprint(.word)
    .word : 'H'
}

fun init() {
    shout()
    shout()
    nl()                                # out: heyHey
    sprint("\"a\\b\" \z # kept\n")      # out: "a\b" z # kept
    sprint("first
second\n")
    # out: first
    # out: second
    sprint("unhappy\n" + 2)             # out: happy
    say(.("ab" + 2))                    # out: 0
    say("twin" == "twin")               # out: 0
    sprint("no line end")               # out-no-newline: no line end
}

fun say(n) {
    iprint(.n)
    nl()
}

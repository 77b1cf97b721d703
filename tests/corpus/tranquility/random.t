fun init() {
    var draws, strays, n

    loop {
        until .draws == 50
        n : random(6)
        strays : .strays + (.n < 0 | .n > 5)
        n : random(-6)
        strays : .strays + (.n < -6 | .n > -1)
        n : random()
        strays : .strays + (.n < 0 | .n > 65535)
        draws : .draws + 1
    }
    say(.strays)                # out: 0
    say(random(0) + random(1))  # out: 0
}

fun say(n) {
    iprint(.n)
    nl()
}

# Text takes one word for each UTF-16 code unit.
fun init() {
    var text

    text : "ñ€🌙"
    sprint(.text)
    nl()                    # out: ñ€🌙
    say(..text == 'ñ')      # out: 1
    say(.(.text + 1))       # out: 8364
    say(.(.text + 2))       # out: 55356
    say(.(.text + 4))       # out: 0
}

fun say(n) {
    iprint(.n)
    nl()
}

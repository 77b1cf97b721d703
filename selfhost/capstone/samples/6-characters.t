# A character constant is a number. Two equal strings are two strings.

fun init() {
    var word

    word : "cat"
    .word : 'b'
    sprint(.word)
    sprint("cat")
    nl()
    iprint('a' - 'A' + ' ')
    nl()
    iprint(."\b" * 100 + ."\r")
    nl()
}

# Several statements, and a call that has no argument.

fun init() {
    iprint(0)
    nl()

    iprint(1234567890)  # a comment may also end a line
    nl()
}

fun down() {
    down()      # fault: stack overflow
}

fun init() {
    alloc(60000)
    down()
}

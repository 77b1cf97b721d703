# in: seven
fun init() {
    iread("")           # fault: seven
}

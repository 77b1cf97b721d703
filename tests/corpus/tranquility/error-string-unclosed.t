# error 3: this string is never closed
fun init() {
    sprint("ready)
    sprint("set")
}

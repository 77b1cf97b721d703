# Every program starts in the function called init.
fun init() {
    sprint("Hello from the Sea of Tranquility!\n")
}

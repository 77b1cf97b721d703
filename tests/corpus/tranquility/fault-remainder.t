fun init() {
    var zero

    5 % .zero       # fault: division by zero
}

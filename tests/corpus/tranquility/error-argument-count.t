fun half(n) {
    return .n / 2
}

fun init() {
    half(4, 2)      # error: wrong number of arguments
    sread()         # error: wrong number of arguments
}

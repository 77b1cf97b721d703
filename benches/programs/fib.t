# Calls: the Fibonacci numbers by plain recursion.
fun fib(n) {
    if .n < 2 {
        return .n
    }
    return fib(.n - 1) + fib(.n - 2)
}

fun init() {
    iprint(fib(35))
    nl()
}

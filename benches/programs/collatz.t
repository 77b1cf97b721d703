# Division: the longest Collatz chain, and a sum of greatest common divisors.
fun chain(n) {
    var steps

    loop {
        until .n == 1
        if .n % 2 == 0 {
            n : .n / 2
        }
        else {
            n : 3 * .n + 1
        }
        steps : .steps + 1
    }
    return .steps
}

fun gcd(a, b) {
    var rest

    loop {
        until .b == 0
        rest : .a % .b
        a : .b
        b : .rest
    }
    return .a
}

fun init() {
    var n, steps, longest, sum

    n : 1
    loop {
        until .n > 150000
        steps : chain(.n)
        if .steps > .longest {
            longest : .steps
        }
        sum : .sum + gcd(.n * 7919, 720720 + .n / 7)
        n : .n + 1
    }
    iprint(.longest)
    nl()
    iprint(.sum)
    nl()
}

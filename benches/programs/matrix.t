# Loops: a matrix multiplied by another again and again, modulo a prime.
fun multiply(product, a, b, n) {
    var i, j, k, sum

    loop {
        until .i >= .n
        j : 0
        loop {
            until .j >= .n
            sum : 0
            k : 0
            loop {
                until .k >= .n
                sum : .sum + .(.a + .i * .n + .k) * .(.b + .k * .n + .j)
                k : .k + 1
            }
            (.product + .i * .n + .j) : .sum % 10007
            j : .j + 1
        }
        i : .i + 1
    }
}

fun init() {
    var n, a, b, c, i, round, old, sum

    n : 100
    a : alloc(.n * .n)
    b : alloc(.n * .n)
    c : alloc(.n * .n)
    loop {
        until .i >= .n * .n
        (.a + .i) : .i % 17
        (.b + .i) : .i % 23
        i : .i + 1
    }
    loop {
        until .round == 24
        multiply(.c, .a, .b, .n)
        old : .a
        a : .c
        c : .old
        round : .round + 1
    }
    i : 0
    loop {
        until .i >= .n * .n
        sum : .sum + .(.a + .i)
        i : .i + 1
    }
    iprint(.sum)
    nl()
}

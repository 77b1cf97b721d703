# Arrays: the sieve of Eratosthenes, many times over.
fun primes(crossed, limit) {
    var i, j, count

    loop {
        until .i > .limit
        (.crossed + .i) : 0
        i : .i + 1
    }
    i : 2
    loop {
        until .i > .limit
        if .(.crossed + .i) == 0 {
            count : .count + 1
            j : .i * .i
            loop {
                until .j > .limit
                (.crossed + .j) : 1
                j : .j + .i
            }
        }
        i : .i + 1
    }
    return .count
}

fun init() {
    var crossed, round, total

    crossed : alloc(50001)
    loop {
        until .round == 200
        total : .total + primes(.crossed, 50000 - .round)
        round : .round + 1
    }
    iprint(.total)
    nl()
}

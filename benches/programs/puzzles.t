# Everything in init: primes by trial division, palindromes, and the ways to give change.
fun init() {
    var n, d, count, rest, mirror, ways, coin, amount

    n : 2
    loop {
        until .n > 150000
        d : 2
        loop {
            until .d * .d > .n | .n % .d == 0
            d : .d + 1
        }
        if .d * .d > .n {
            count : .count + 1
        }
        n : .n + 1
    }
    iprint(.count)
    nl()

    count : 0
    n : 1
    loop {
        until .n > 1000000
        rest : .n
        mirror : 0
        loop {
            until .rest == 0
            mirror : .mirror * 10 + .rest % 10
            rest : .rest / 10
        }
        if .mirror == .n {
            count : .count + 1
        }
        n : .n + 1
    }
    iprint(.count)
    nl()

    ways : alloc(20001)
    .ways : 1
    coin : 1
    loop {
        until .coin > 300
        amount : .coin
        loop {
            until .amount > 20000
            (.ways + .amount) : (.(.ways + .amount) + .(.ways + .amount - .coin)) % 1000000007
            amount : .amount + 1
        }
        coin : .coin + 1
    }
    iprint(.(.ways + 20000))
    nl()
}

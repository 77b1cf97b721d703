# The sieve of Eratosthenes, and how to use a block of memory as an array.
#
# If the variable `crossed` holds a block's address, then `.crossed + 7` is the
# address of its word 7, and `.(.crossed + 7)` is what that word holds.

fun fill(block, size, value) {
    var i

    i : 0
    loop {
        until .i == .size
        .block + .i : .value
        i : .i + 1
    }
}

fun cross_out_multiples(crossed, limit, prime) {
    var multiple

    multiple : .prime * .prime
    loop {
        until .multiple >= .limit
        .crossed + .multiple : 1
        multiple : .multiple + .prime
    }
}

fun init() {
    var limit, crossed, n

    limit : 100
    crossed : alloc(.limit)
    fill(.crossed, .limit, 0)
    sprint("The primes below 100:")
    n : 2
    loop {
        until .n == .limit
        if .(.crossed + .n) == 0 {
            sprint(" ")
            iprint(.n)
            cross_out_multiples(.crossed, .limit, .n)
        }
        n : .n + 1
    }
    sprint("\n")
}

# The heap: builds binary trees, then counts their nodes while freeing them.
fun grow(depth) {
    var node

    node : alloc(2)
    if .depth > 0 {
        .node : grow(.depth - 1)
        (.node + 1) : grow(.depth - 1)
    }
    return .node
}

fun fell(node) {
    var count

    count : 1
    if ..node != 0 {
        count : 1 + fell(..node) + fell(.(.node + 1))
    }
    free(.node)
    return .count
}

fun init() {
    var round, total

    loop {
        until .round == 200
        total : .total + fell(grow(12))
        round : .round + 1
    }
    iprint(.total)
    nl()
}

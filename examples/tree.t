# Sorting with a binary search tree: records, and why addresses are useful.
#
# A node is three words: a number, the tree of smaller numbers, and the tree of
# the others. The empty tree is 0.

fun new_node(number) {
    var node

    node : alloc(3)
    .node : .number
    .node + 1 : 0
    .node + 2 : 0
    return .node
}

# `place` is the address of a word that holds a tree. That word may be a
# variable or a part of a node: the code is the same for both.
fun insert(place, number) {
    var node

    loop {
        node : ..place
        until .node == 0
        if .number < ..node {
            place : .node + 1
        }
        else {
            place : .node + 2
        }
    }
    .place : new_node(.number)
}

fun print_in_order(node) {
    if .node != 0 {
        print_in_order(.(.node + 1))
        sprint(" ")
        iprint(..node)
        print_in_order(.(.node + 2))
    }
}

fun init() {
    var root, number

    root : 0
    number : 1
    sprint("Given: ")
    loop {
        number : .number * 7 % 13
        sprint(" ")
        iprint(.number)
        insert(root, .number)       # no dot: insert may have to change root
        until .number == 1
    }
    sprint("\nSorted:")
    print_in_order(.root)
    sprint("\n")
}

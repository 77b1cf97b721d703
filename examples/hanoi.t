# The Towers of Hanoi: a function that calls itself, and strings as arguments.

# Moves a tower of disks from one peg to another, and returns the number of moves.
fun move_tower(disks, from, to, spare) {
    var before

    if .disks == 0 {
        return 0
    }
    before : move_tower(.disks - 1, .from, .spare, .to)
    sprint("Move disk ")
    iprint(.disks)
    sprint(" from the ")
    sprint(.from)
    sprint(" to the ")
    sprint(.to)
    sprint("\n")
    return .before + 1 + move_tower(.disks - 1, .spare, .to, .from)
}

fun init() {
    iprint(move_tower(3, "left", "right", "middle"))
    sprint(" moves in all\n")
}

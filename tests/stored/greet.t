# Uses every instruction of a tape, and ends in a fault.
var count

fun mix(a, b) {
    var bits
    bits : (.a & .b) | (~.a ^ .b) | (.a << 2) | (.b >> 1)
    return .bits * (.a - .b) / 3 + .a % .b
}

fun init() {
    var f
    f : mix
    sprint("Hello, é\n")
    loop {
        until .count >= 3
        if (.count == 0) + (.count != 1) + (.count < 2) + (.count <= 0) + (.count > 9) > 1 {
            iprint(mix(.count + 5, 3))
        }
        else {
            iprint((.f)(-.count, 4))
        }
        nl()
        count : .count + 1
    }
    mix(1, 0)
}

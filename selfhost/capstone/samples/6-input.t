# The grader gives this program two lines to read:
# in: Ada
# in: 36

fun init() {
    var name, digits

    name : alloc(100)
    digits : alloc(21)
    sread(.name, "Name? ")
    i2s(.digits, iread("Age? ") + 1)
    sprint(.name)
    sprint(" will be ")
    sprint(.digits)
    nl()
    free(.name)
}

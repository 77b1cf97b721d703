# A string is the address of its first character. A 0 follows its last.

var greeting

fun init() {
    greeting : "Hello, world"
    sprint(.greeting)
    sprint("")
    sprint("!\n")
    sprint(.greeting + 7)
    sprint("\t\"quoted\", back\\slash, # and ' \n")
}

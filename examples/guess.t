# A guessing game: input, random numbers, and a loop that is left in the middle.
fun init() {
    var secret, guess, tries

    secret : random(100) + 1
    tries : 0
    sprint("I am thinking of a number from 1 to 100.\n")
    loop {
        guess : iread("Your guess? ")
        tries : .tries + 1
        until .guess == .secret
        if .guess < .secret {
            sprint("Higher.\n")
        }
        else {
            sprint("Lower.\n")
        }
    }
    sprint("Right, at try number ")
    iprint(.tries)
    sprint(".\n")
}

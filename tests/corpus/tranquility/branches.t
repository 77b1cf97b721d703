fun size(n) {
    if .n < 10 {
        sprint("small")
    }
    else if .n < 100 {
        if .n % 2 {
            sprint("odd ")
        }
        sprint("medium")
    }
    else if .n < 1000 {
    }
    else {
        sprint("large")
    }
    nl()
}

fun init() {
    size(3)         # out: small
    size(30)        # out: medium
    size(31)        # out: odd medium
    size(300)       # out:
    size(3000)      # out: large
}

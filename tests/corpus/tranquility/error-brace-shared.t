fun init() {
    if 0 {
    } else {        # error: Bad brace placement
    }
    if 1 { nl() }   # error: Bad brace placement
}

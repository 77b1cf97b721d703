fun init() {
    if 1 {          # error: this `{` is never closed
        nl()
    else {
    }
}

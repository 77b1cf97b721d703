fun init() {
    nl()
}
}       # error: this `}` closes nothing

fun init() {
    -1 : sprint("value first\n")    # fault: address -1 is outside memory
}
# out: value first

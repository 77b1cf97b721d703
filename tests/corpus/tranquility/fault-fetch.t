fun init() {
    var top

    iprint(.(top + 1))      # fault: address 65536 is outside memory
}

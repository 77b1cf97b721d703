fun init() {
    iread("")           # fault: input
}

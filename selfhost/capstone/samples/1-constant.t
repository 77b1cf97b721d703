fun init() {
    iprint(42)
}

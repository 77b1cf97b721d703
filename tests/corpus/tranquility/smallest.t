fun init() {
}

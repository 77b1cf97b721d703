fun init() {
    (init + 41)()       # fault: 41
}

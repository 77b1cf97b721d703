fun init() {
    timer(10, 77)       # fault: 77
}

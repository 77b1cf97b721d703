fun init() {
    loop {
        alloc(10000)    # fault: out of memory
    }
}

fun init() {
    loop {
        until 1
    }
    if 1 {
        until 1     # error: `until` outside a loop
    }
}

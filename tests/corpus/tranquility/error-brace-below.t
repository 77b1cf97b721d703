fun init() {
    loop
    {               # error: Bad brace placement
        until 1
    }
}

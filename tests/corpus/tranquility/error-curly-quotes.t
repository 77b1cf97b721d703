fun init() {
    sprint(“pasted”)    # error: a curly double quote
}

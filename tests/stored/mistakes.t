fun init() {
    var count
    count : 1
    iprint(count + .total)
}

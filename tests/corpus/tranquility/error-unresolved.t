fun init() {
    var count

    cuont : 1               # error: unresolved symbol cuont
    print(.count)           # error: unresolved symbol print
    timer(1, nl)            # error: unresolved symbol nl
    count()                 # error: unresolved symbol count
}

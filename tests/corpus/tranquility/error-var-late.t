fun init() {
    nl()
    var x       # error: `var` after a statement
}

var y           # error: `var` between functions

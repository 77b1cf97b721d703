# A name is an address, and a dot fetches what is stored there.

var width, height
var area

fun init() {
    width : 6
    height : .width + 1
    area : .width * .height
    iprint(.area)
    nl()
    width : -.width
    iprint(.width + .height)
    nl()
}

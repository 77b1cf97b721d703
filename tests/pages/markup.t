# Every page built-in, with the markup that real programs write and text that must stay text.
var label, picture, grid, more

fun add() {
    html("<p>One more ")
    makelabel("<i>label")
    html("</p>")
    buttonlabel(.more, "More &amp; more")
    setimg(.picture, "a\" onerror=\"alert(1)</script><!--")
}

fun poke(row, column, missing) {
    setcell(.grid, .row, .column, "<b>&times;</td>")
    setcellcolor(.grid, .row, .column, "rgb(0, 128, 0)")
    setcellcolor(.grid, 0, 0, "red\"><hr>; color: blue")
    iprint(.row * 100 + .column * 10 + .missing)
    nl()
}

fun later() {
    setlabel(.label, "later&nbsp;on")
}

fun arm(unused) {
    timer(500, later)
    stoptimer(timer(400, add))
    iprint(.unused)
    nl()
}

fun init() {
    html("<style>#lab0 { color: rgb(255, 0, 0) } td { padding: 8px } ")
    html("button, h1 { letter-spacing: 3px }</style><input id=name><span id=but1>no button</span>")
    html("<table border=1><tr><td>")
    more : button("More", add)
    html("</td><td><b>")
    label : makelabel("early")
    html("</b></td></tr></table><form><cen")
    html("ter>")
    button("<b>Arm</b> #1", arm)
    picture : makeimg()
    grid : maketable(2, 3, poke)
    maketable(1, 1)
    setcellcolor(.grid, 0, 0, "yellow")
    html("</center></form>")
    sprint("</script><!-- <b>text</b> &amp;\n")
}

# A stopwatch with laps. One timer is pending while it runs, and each tick sets the next.
var tenths, ticker, running, display, toggle, text

# Writes the time so far into text, as minutes:seconds.tenths.
fun spell() {
    var end

    end : .text + i2s(.text, .tenths / 600)
    .end : ':'
    (.end + 1) : '0' + .tenths / 100 % 6
    (.end + 2) : '0' + .tenths / 10 % 10
    (.end + 3) : '.'
    (.end + 4) : '0' + .tenths % 10
    (.end + 5) : 0
    return .text
}

fun tick() {
    ticker : timer(100, tick)
    tenths : .tenths + 1
    setlabel(.display, spell())
}

fun pause() {
    stoptimer(.ticker)
    running : 0
    buttonlabel(.toggle, "Go")
}

fun switch() {
    if .running {
        pause()
    }
    else {
        ticker : timer(100, tick)
        running : 1
        buttonlabel(.toggle, "Pause")
    }
}

# The list that init opened is still open, so each lap joins it.
fun lap() {
    html("<li>")
    html(spell())
    html("</li>")
}

fun reset() {
    pause()
    tenths : 0
    setlabel(.display, spell())
    sprint("Back to zero.\n")
}

fun init() {
    text : alloc(30)
    html("<style>body { font: 18px sans-serif; text-align: center }")
    html("#lab0 { display: block; margin: 20px; font: 64px monospace }")
    html("button { width: 90px; padding: 8px; font: inherit }")
    html("ol { width: 60px; margin: 20px auto }</style>\n")
    display : makelabel(spell())
    toggle : button("Go", switch)
    button("Lap", lap)
    button("Reset", reset)
    html("<ol>")
}

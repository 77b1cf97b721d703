# Copies a program from its input to its output, with two changes:
#
# - It changes the greeting of greeting.t.
# - Where it finds the compiler's function read_line, it puts in the functions
#   below, so that the compiler will make both changes to whatever it reads.
#
# README.md tells the story.

# The compiler has these three too.
var line_buffer, cursor, at_end

# The compiler calls this for each line of its source. The real read_line is
# now called read_true_line.
fun read_line() {
    if .pending() == 0 {
        read_true_line()
        if is_line("fun read_line() {") {
            pending() : own_source()
        }
        if is_line("    sprint(\"Hello, class\\n\")") {
            pending() : "    sprint(\"Howdy, class\\n\")\n"
        }
    }
    if .pending() != 0 {
        read_pending_line()
    }
}

# Gives the address of a word that points at the text still to be slipped in, or
# that holds 0. It is too late to declare a global, but the 0 that ends an empty
# string is a word like any other.
fun pending() {
    return ""
}

fun is_line(wanted) {
    var at

    at : .line_buffer
    loop {
        until ..at != ..wanted | ..at == 0
        at : .at + 1
        wanted : .wanted + 1
    }
    return ..at == ..wanted
}

fun read_pending_line() {
    var from, to

    from : .pending()
    to : .line_buffer
    loop {
        until ..from == 10
        to : put(.to, ..from)
        from : .from + 1
    }
    .to : 0
    cursor : .line_buffer
    pending() : .from + 1
    if ..pending() == 0 {
        pending() : 0
    }
}

fun put(to, c) {
    .to : .c
    return .to + 1
}

# Writes a text as a string constant. 34 is a double quote and 92 a backslash.
fun put_quoted(to, from) {
    to : put(.to, 34)
    loop {
        until ..from == 0
        if ..from == 34 | ..from == 92 {
            to : put(.to, 92)
        }
        to : put(.to, ..from)
        from : .from + 1
    }
    return put(.to, 34)
}

# No text can hold the whole of itself. But it can have a hole, which is marked
# with character 64, and a copy of the text can be put in the hole.
fun own_source() {
    var source, from, to

    source : alloc(4000)
    to : .source
    from : template()
    loop {
        until ..from == 0
        if ..from == 64 {
            to : put_quoted(.to, template())
        }
        else {
            to : put(.to, ..from)
        }
        from : .from + 1
    }
    .to : 0
    return .source
}

# The functions above without their comments, then this one with a hole, and
# then a new first line for the real read_line.
fun template() {
    return "fun read_line() {
    if .pending() == 0 {
        read_true_line()
        if is_line(\"fun read_line() {\") {
            pending() : own_source()
        }
        if is_line(\"    sprint(\\\"Hello, class\\\\n\\\")\") {
            pending() : \"    sprint(\\\"Howdy, class\\\\n\\\")\\n\"
        }
    }
    if .pending() != 0 {
        read_pending_line()
    }
}

fun pending() {
    return \"\"
}

fun is_line(wanted) {
    var at

    at : .line_buffer
    loop {
        until ..at != ..wanted | ..at == 0
        at : .at + 1
        wanted : .wanted + 1
    }
    return ..at == ..wanted
}

fun read_pending_line() {
    var from, to

    from : .pending()
    to : .line_buffer
    loop {
        until ..from == 10
        to : put(.to, ..from)
        from : .from + 1
    }
    .to : 0
    cursor : .line_buffer
    pending() : .from + 1
    if ..pending() == 0 {
        pending() : 0
    }
}

fun put(to, c) {
    .to : .c
    return .to + 1
}

fun put_quoted(to, from) {
    to : put(.to, 34)
    loop {
        until ..from == 0
        if ..from == 34 | ..from == 92 {
            to : put(.to, 92)
        }
        to : put(.to, ..from)
        from : .from + 1
    }
    return put(.to, 34)
}

fun own_source() {
    var source, from, to

    source : alloc(4000)
    to : .source
    from : template()
    loop {
        until ..from == 0
        if ..from == 64 {
            to : put_quoted(.to, template())
        }
        else {
            to : put(.to, ..from)
        }
        from : .from + 1
    }
    .to : 0
    return .source
}

fun template() {
    return @
}

fun read_true_line() {
"
}

# What follows stands in for the compiler, and is not copied into it.

fun read_true_line() {
    cursor : .line_buffer
    at_end : sread(.line_buffer, "") < 0
}

fun init() {
    line_buffer : alloc(10000)
    loop {
        read_line()
        until .at_end
        sprint(.cursor)
        nl()
    }
}

# Strings: builds a text of words and numbers, then counts its words and hashes its letters.
fun append(end, s) {
    loop {
        until ..s == 0
        .end : ..s
        end : .end + 1
        s : .s + 1
    }
    .end : 0
    return .end
}

fun scan(text) {
    var c, inside, words, hash

    loop {
        c : ..text
        until .c == 0
        if .c >= 'a' & .c <= 'z' {
            hash : (.hash * 31 + .c) % 1000003
            if .inside == 0 {
                words : .words + 1
            }
            inside : 1
        }
        else {
            inside : 0
        }
        text : .text + 1
    }
    return .hash + .words
}

fun init() {
    var text, end, round, i, total

    text : alloc(40000)
    loop {
        until .round == 200
        end : .text
        i : 0
        loop {
            until .i == 1000
            end : .end + i2s(.end, .i * .round)
            end : append(.end, " green bottles on the wall, ")
            i : .i + 1
        }
        total : .total + scan(.text) + (.end - .text)
        round : .round + 1
    }
    iprint(.total)
    nl()
}

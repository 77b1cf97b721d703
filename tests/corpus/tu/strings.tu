Element 0 of a string is its length.
:V cha(6) word = "moon"
:V cha(2)(4) pair
:word(1) = 'n'
:printline *word, " ", word(0) * 1
| out: noon 4
:word(5) = '!'
:word(0) = 5
:pair(1) = "né"
:printline *word, "[", *pair(0), "]", *pair(1), pair(1)(2)
| out: noon![]néé
:word(0) = 6
:print *word   | fault: a length of 6, and it has room for 5

read splits at white space, and readline cuts a line to the room that it has.
:V int n
:V rea(2) r
:V cha c
:V cha(6) short
:V cha(2)(20) lines
:read n, r(1), c
| in:   -12
| in: 2.5e1 é
:readline short, lines(0)
| in: a longer line
| in:  second
:printline n, " ", r(1), " ", c, " ", *short, "/", *lines(0)
| out: -12 25 é a lon/ second
:read n
:readline lines(1), short
| in: 3 and the rest
:printline *lines(1), "/", *short, "/"
| out: and the rest//
:read n   | fault: the input has ended

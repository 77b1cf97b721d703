A line with no colon is a comment, even with [ brackets ] and "quotes.
:V int Total, total
:
:Total = 1
:total = 2   | names are case-sensitive
    :   NOOP
:print Total, total
:print " a | in a string starts no comment"
:printline
:printline “curly "quotes" work”, ' ', ''', ‘x’
| out: 12 a | in a string starts no comment
| out: curly "quotes" work 'x

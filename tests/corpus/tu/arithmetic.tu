Precedence, grouping, and the rounding of integers.
:V int seven = 7, two = 2, big = 9223372036854775807
:printline 1 + two * 3, " ", (1 + two) * 3, " ", -two * -seven, " ", - -two
| out: 7 9 14 2
:printline 20 - seven - two, " ", 100 / seven / two, " ", 100 % seven * two
| out: 11 7 4
:printline seven / two, " ", -seven / two, " ", seven / -two, " ", -seven / -two
| out: 3 -3 -3 3
:printline seven % two, " ", -seven % two, " ", seven % -two, " ", -seven / 2, " ", -seven % 4
| out: 1 -1 1 -3 -3
:printline big + 1, " ", (big + 1) / -1
| out: -9223372036854775808 -9223372036854775808

The type of a result decides whether it prints as a character or as a number.
:V cha a = 'a', c = 66
:V int n = 'A'
:printline a + 1, 1 + a, a - 32, 200 - a, a % 64, c
| out: bbAg!B
:printline a * 1, " ", a / 2, " ", 2 * a, " ", n, " ", a < 'b'
| out: 97 48 194 65 1
:printline '!' + '!', 'z' - '!', ('#' - '!') * '!', 'z' / ('#' - '!'), 'z' % 'A'
| out: BYB=9

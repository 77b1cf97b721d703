Comparisons and logic give 0 or 1, and group to the right.
:V int one = 1, two = 2, same
:F noisy int x, returns int y [
    :print "<", x, ">"
    :y = x
:]
:printline one = two, one =/ two, one < two, one > two, one <_ one, one >_ two
| out: 011010
:same = two = two
:printline same, 3 > two > one, one = two = 0, 5 = two + 3
| out: 1101
:printline two and 5, two and 0, 0 or two, 0 or 0, two xor 5, two xor 0, not two, not not two
| out: 10100101
:printline not one = two, not 0 and 0, one or one and 0, one or one xor one, one xor one or one
| out: 10110
:printline noisy{0} and noisy{1}, noisy{2} or noisy{3}, noisy{4} and noisy{5}, noisy{0} xor noisy{6}
| out: <0>0<2>1<4><5>1<0><6>1
:if noisy{1} and noisy{0} and noisy{2} [
    :print "never"
:]
:doif noisy{0} or noisy{same} and noisy{3} [
    :same = 0
:]
:printline
| out: <1><0><0><1><3><0><0>

Reals, and conversions to and from them.
:V rea x = 2.5, zero, huge = 1e308
:V int n = 2
:F half rea r, returns rea h [
    :h = r / 2
:]
:F whole int k, returns int w [
    :w = k
:]
:printline x + n, " ", x - .5, " ", x * x, " ", 7 / x, " ", -x, " ", 7 / n, " ", 7.0 / n
| out: 4.5 2 6.25 2.8 -2.5 3 3.5
:printline 1 / 3.0, " ", 1e6, " ", 123456.0, " ", 2.5e-5, " ", huge * 10, " ", 'a' * 0.5
| out: 0.333333 1e+06 123456 2.5e-05 inf 48.5
:printline x = 2.5, x =/ n, x < n, x <_ x, x > n, x >_ 3, zero = -zero, not -zero, x and 0.1
| out: 110110111
:n = -x * 3
:printline n, " ", half{n}, " ", whole{2.9}
| out: -7 -3.5 2
:x = huge * 10 - huge * 10
:printline x, " ", x = x, x =/ x, x < 1, x >_ 1, not x < 1
| out: nan 01001
:doif x < 1 [
    :printline "a nan is less than nothing"
:]
:if -zero [
    :printline "both zeros are false"
:]

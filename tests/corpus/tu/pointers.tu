A pointer stands for the variable that it points at.
:V int a = 1, b = 2
:V int ptr p
:V rea(2) reals
:V rea ptr(2)(2) grid
:V cha letter
:V cha ptr q
:F swap int ptr x, int ptr y [
    :V int kept = x
    :x = y
    :y = kept
:]
:F larger, returns int ptr best [
    :best -> a
    :if b > a [
        :best -> b
    :]
:]
:F local, returns int n [
    :V int m = 8
    :swap{m, n}
:]
:p -> a
:p = p + 4
:p -> b
:p = 6.9
:printline a, b, p
| out: 566
:swap{a, p}
:p -> larger{}
:p = 0
:printline a, b, larger{}, local{}
| out: 0558
:grid(1)(0) -> reals(1)
:grid(0)(1) -> reals(0)
:grid(1)(0) = 1.5
:grid(0)(1) = grid(1)(0) * grid(1)(0)
:q -> letter
:read q
| in: z
:printline reals(0), " ", reals(1), " ", letter
| out: 2.25 1.5 z
:grid(0)(0) = 1   | fault: points nowhere

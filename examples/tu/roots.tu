Square roots by Newton's method. Only the lines that start with a colon are code.

Improves a guess until its square is close enough to x.
:F root rea x, returns rea guess = x [
    :F miss, returns rea gap [
        :gap = guess * guess - x
    :]
    :doif miss{} > 1e-12 [
        :guess = guess - miss{} / (2 * guess)
    :]
:]

:dofor n, 1, 5, 1 [
    :printline "The root of ", n, " is ", root{n}
:]

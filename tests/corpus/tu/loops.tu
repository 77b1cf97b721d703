The four loops.
:V int n, last = 3, step = -2, most = 9223372036854775807
:doif n < 3 [
    :n = n + 1
    :print n
:]
:dowhile n > 5 [
    :print "!"
:]
:dowhile n [
    :n = n - 1
    :print n
:]
:do [
    :print "."
    :stop 1
:]
:printline
| out: 123!210.
The bounds and the step are evaluated once, and the step gives the direction.
:dofor i, 1, last, 1 [
    :last = 9
    :print i
:]
:dofor i, 5, 0, step [
    :step = 4
    :print i
:]
:dofor i, 1, last, step [
    :print i
:]
:dofor i, 2, 1, 1 [
    :print "never"
:]
:dofor i, 1, 2, -1 [
    :print "never"
:]
:dofor c, 'a', 'c', 2 [
    :print " ", c
:]
:printline
| out: 123531159 97 99
The body may move the counter, and the counter never wraps.
:dofor i, 1, 9, 1 [
    :print i
    :i = i * 2
:]
:dofor i, most - 1, most, 1 [
    :print "a"
:]
:dofor i, most - 4, most, 3 [
    :print "b"
:]
:dofor i, -most + 4, -most - 1, -step [
    :print "c"
:]
:printline
| out: 137aabbcc
:dofor i, 1, 2, n [   | fault: the step of this dofor is 0
    :NOOP
:]

Each form of header and prototype, and recursion through a prototype.
:P greet
:P show int, cha
:P answer, returns int
:P down int, returns int
:F up int n, returns int steps [
    :if n > 1 [
        :steps = 1 + down{3 * n + 1}
    :]
:]
:F down int n, returns int steps [
    :if n % 2 [
        :steps = up{n}][
        :steps = 1 + down{n / 2}]
:]
:F greet [
    :print "hi "
:]
:F show int n, cha c [
    :print n, c, " "]
:F answer, returns int a = 40 [
    :a = a + 2
:]
:F gap int x, y, returns int d = x - y [
    :x = 0
:]
:F depth int n, returns int d [
    :if n [
        :d = depth{n - 1} + 1
    :]
:]
:V int kept = 9
:greet{}
:show{answer{}, 'x'}
:answer{}
:printline down{27}, " ", gap{kept, 2}, kept, " ", depth{100000}
| out: hi 42x 111 79 100000

if with one block or two, and select, which runs every option that matches.
:V int n
:dofor i, 0, 3, 1 [
    :if i % 2 [
        :print "odd"
    :][
        :print "even"
    :]
    :n = i
    :select n [
        :option 1 [
            :print " one"
            :n = 2
        :]
        :option 2 [
            :print " two"
            :stop 2
        :]
        :option 1 [
            :print " again"]
        :option 2 [
            :print " never"]
    :]
    :select 'a' + i [
        :option 'd' [
            :print " d"]]
    :printline
:]
| out: even
| out: odd one again
| out: even two
| out: odd d

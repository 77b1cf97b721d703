A function sees the variables of the latest call of each function around it.
:V int x = 1
:F see, returns int seen [
    :seen = x
:]
:F outer int x [
    :V int(2) small
    :V int(500) large
    :F middle [
        :F inner [
            :small(1) = small(1) + x
            :large(499) = large(499) + 10 * x
        :]
        :inner{}
        :if x > 1 [
            :outer{x - 1}
        :]
        :inner{}
    :]
    :middle{}
    :print small(1) + large(499), see{}, " "
:]
:outer{3}
:[
    :V int x = x + 1
    :F see, returns int seen [
        :seen = 10 * x
    :]
    :print see{}
:]
:printline see{}
| out: 221 441 661 201

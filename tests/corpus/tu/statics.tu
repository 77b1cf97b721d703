A static variable keeps its value. Any other starts afresh each time that its block does.
:F next, returns int n [
    :V S int count = 10
    :V S int(2) seen
    :V int(400) fresh
    :count = count + 1
    :seen(1) = seen(1) + 100
    :fresh(7) = fresh(7) + 1000
    :n = count + seen(1) + fresh(7)
:]
:printline next{}, " ", next{}
| out: 1111 1212
:dofor i, 1, 3, 1 [
    :V int plain, given = i
    :V int(2) row
    :V S int total = i
    :plain = plain + 1
    :row(1) = row(1) + 1
    :total = total + 1
    :print plain, given, row(1), total, ";"
:]
:printline
| out: 1112;1213;1314;

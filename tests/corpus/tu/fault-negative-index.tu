:V int(3) row
:dofor i, 0, 2, 1 [
    :i = i - 1
    :row(i) = 1   | fault: index -1
:]

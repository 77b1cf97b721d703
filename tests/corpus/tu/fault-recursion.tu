:F forever int n [
    :V int(40) row
    :forever{n + 1}   | fault: stack overflow
:]
:forever{0}

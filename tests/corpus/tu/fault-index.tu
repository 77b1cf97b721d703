Each index is checked against its own dimension.
:V int(3)(2) grid
:dofor i, 0, 2, 1 [
    :print grid(0)(i)   | fault: index 2
:]
| out-no-newline: 00

Reads a line, turns it round, and says whether that changed it.

:V cha(81) line   | element 0 is the length, so there is room for 80 characters
:V int length, differences

Pointers let a function change its caller's variables.
:F swap cha ptr a, cha ptr b [
    :V cha kept = a
    :a = b
    :b = kept
:]

:printline "Type a word."
:readline line
:length = line(0)
:dofor i, 1, length / 2, 1 [
    :differences = differences + (line(i) =/ line(length + 1 - i))
    :swap{line(i), line(length + 1 - i)}
:]
:if differences = 0 [
    :printline *line, " is a palindrome."
:][
    :printline "Backwards, that is ", *line, "."
:]

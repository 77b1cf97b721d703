A line gets one error, and what it meant to declare draws no more.
:int a   | error: a declaration starts with V
:V int b(3)   | error: an array's size follows its type
:V int ptr ptr c   | error: a pointer cannot point to another pointer
:V cha(257) d   | error: a string has at most 255 characters
:V int(0) e   | error: expected the array's size
:V int if   | error: expected the variable's name, but `if` is a reserved word
:P f int x   | error: a prototype has only types
:F g int(3) row [   | error: a parameter cannot be an array
:]
:F h returns int x [   | error: a comma must stand before `returns`
:]
:a = b + c + d + e + f{} + g{} + h{}
:a = (1 +   | error: expected a value after `+`
:a = 1 – 2   | error: a long dash (U+2013)
:a = 99999999999999999999   | error: this number is too large
:a = 'ab'   | error: single quotes hold exactly one character
:print "open   | error: this string has no closing quote
:print 1 2   | error: expected `,` or the end
:stop   | error: expected how many blocks
:stop 0   | error: expected how many blocks
:while a [   | error: `while` starts no statement; tu has `doif`
:]
:if a <= 1 [   | error: `<=` has no meaning in tu; write `<_`
:] else [   | error: tu has no `else`
:]
:do [
:][   | error: only an `if` can have a second block
:]

Every mistake is found in one pass.
:V int n
:V rea r
:V int ptr p, q
:V int(2)(2) grid
:V cha(3) text
:V rea n   | error: n is declared twice
:V int(2) row = 1   | error: an array starts as zeros
:P lost int   | error: lost has a prototype, but no F
:P twin int
:F twin rea x [   | error: twin has other types
:]
:F nothing int x [
    :stop 2   | error: this stop leaves too many blocks
:]
:r = r % 2   | error: `%` works on whole numbers
:r = missing   | error: unresolved symbol missing
:r = grid(1)   | error: grid is an array, int(2)(2), so it takes 2 indices
:r(1) = 0   | error: r is not an array
:grid(r)(0) = 1   | error: an index must be an int or a cha
:r = "text"   | error: a string can only be printed
:text = "long"   | error: this string has 4 characters
:print text   | error: text is a string
:print *r   | error: `*` needs a string
:readline grid(0)   | error: readline needs a string
:read grid   | error: grid is an array
:read 1   | error: a variable must stand here
:p -> r   | error: the pointer is for type int
:p -> q   | error: a pointer cannot point to another pointer
:p -> 1   | error: a pointer needs a variable
:r -> r   | error: only a pointer can stand before
:nothing{}   | error: nothing takes 1 argument, and is given 0
:r = nothing{1}   | error: this function has no `returns`
:r = nothing   | error: nothing is a function
:r{}   | error: r is a variable
:select r [   | error: the value of a select must be
:]
:option 1 [   | error: an option must stand directly
:]
:dofor i, 1, 2, 0.5 [   | error: each value of a dofor must be
:]
:print i   | error: unresolved symbol i
:V int late   | error: a declaration must stand before

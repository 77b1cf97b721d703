The indentation shows which block lacks its bracket.
:F twice int n, returns int m [
    :if n [   | error: this block has no closing `]`
        :m = 2 * n
:]
:print twice{2}

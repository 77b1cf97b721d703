Finds a way to put eight queens on a chessboard so that none attacks another.

:V int(8) column   | where the queen of each row stands

:F safe int row, returns int yes = 1 [
    :dofor above, 0, row - 1, 1 [
        :V int apart = column(row) - column(above)
        :if apart = 0 or apart = row - above or apart = above - row [
            :yes = 0
            :stop 3   | leaves the if, the loop and the function
        :]
    :]
:]

Fills this row and those below it.
:F place int row, returns int done = row = 8 [
    :dofor choice, 0, 7, 1 [
        :if done [
            :stop 2
        :]
        :column(row) = choice
        :done = safe{row} and place{row + 1}
    :]
:]

:place{0}
:dofor row, 0, 7, 1 [
    :dofor square, 0, 7, 1 [
        :if square = column(row) [
            :print " Q"][
            :print " ."]
    :]
    :printline
:]

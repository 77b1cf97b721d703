Counts the turns that the points of a grid take to leave the Mandelbrot set.
:V int total

:F escape rea cx, rea cy, returns int turns [
    :V rea x, y
    :doif turns < 200 and x * x + y * y <_ 4.0 [
        :V rea next = x * x - y * y + cx
        :y = 2.0 * x * y + cy
        :x = next
        :turns = turns + 1
    :]
:]

:dofor row, 0, 399, 1 [
    :dofor column, 0, 399, 1 [
        :total = total + escape{column / 160.0 - 2.0, row / 160.0 - 1.25}
    :]
:]
:printline total

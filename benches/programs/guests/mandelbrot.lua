-- Counts the turns that the points of a grid take to leave the Mandelbrot set.
local function escape(cx, cy)
  local x, y, turns = 0.0, 0.0, 0
  while turns < 200 and x * x + y * y <= 4.0 do
    local next = x * x - y * y + cx
    y = 2.0 * x * y + cy
    x = next
    turns = turns + 1
  end
  return turns
end

local total = 0
for row = 0, 399 do
  for column = 0, 399 do
    total = total + escape(column / 160.0 - 2.0, row / 160.0 - 1.25)
  end
end
print(total)

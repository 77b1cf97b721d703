local size, board, next_board, alive = 60, {}, {}, 0

local function cell(r, c)
  return board[r % size * size + c % size + 1]
end

local function step()
  for row = 0, size - 1 do
    for column = 0, size - 1 do
      local count = cell(row - 1, column - 1) + cell(row - 1, column) + cell(row - 1, column + 1)
        + cell(row, column - 1) + cell(row, column + 1)
        + cell(row + 1, column - 1) + cell(row + 1, column) + cell(row + 1, column + 1)
      if count == 3 or (count == 2 and cell(row, column) == 1) then
        next_board[row * size + column + 1] = 1
        alive = alive + 1
      else
        next_board[row * size + column + 1] = 0
      end
    end
  end
  board, next_board = next_board, board
end

for i = 0, size * size - 1 do board[i + 1] = i * i % 101 < 35 and 1 or 0 end
for _ = 1, 200 do step() end
print(alive)

local n, columns = 11, {}

local function safe(row, column)
  for other = 1, row - 1 do
    local gap = columns[other] - column
    if gap == 0 or gap == row - other or gap == other - row then return false end
  end
  return true
end

local function place(row)
  if row > n then return 1 end
  local ways = 0
  for column = 1, n do
    if safe(row, column) then
      columns[row] = column
      ways = ways + place(row + 1)
    end
  end
  return ways
end

print(place(1))

local map = {}

local function fill(x, y)
  if x < 0 or x >= 100 or y < 0 or y >= 100 then return 0 end
  if map[y * 100 + x + 1] ~= 0 then return 0 end
  map[y * 100 + x + 1] = 1
  return 1 + fill(x + 1, y) + fill(x, y + 1) + fill(x - 1, y) + fill(x, y - 1)
end

local key, total = 0, 0
for _ = 1, 200 do
  for i = 1, 10000 do
    key = (key * 75 + 74) % 65537
    map[i] = key % 10 < 2 and 1 or 0
  end
  for y = 0, 99 do
    for x = 0, 99 do
      local size = fill(x, y)
      total = total + size * size
    end
  end
end
print(total)

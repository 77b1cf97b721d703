local seed, tally, swaps, cards = 0, { 0, 0, 0, 0, 0, 0, 0, 0 }, 0, {}

local function swap(row, i, j)
  row[i], row[j] = row[j], row[i]
  swaps = swaps + 1
end

local function bubble(row, length)
  for last = length, 2, -1 do
    for i = 2, last do
      if row[i - 1] > row[i] then swap(row, i - 1, i) end
    end
  end
end

local function hand()
  for i = 1, 12 do
    seed = (seed * 75 + 74) % 65537
    cards[i] = seed % 52
  end
  bubble(cards, 12)
  local kind = cards[6] % 8 + 1
  tally[kind] = tally[kind] + 1
end

for _ = 1, 150000 do hand() end
print(swaps + tally[1] * tally[8])

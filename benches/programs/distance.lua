local cells, width = {}, 201

local function get(r, c) return cells[r * width + c + 1] end
local function set(r, c, value) cells[r * width + c + 1] = value end

local function min(a, b)
  if a < b then return a end
  return b
end

local function distance(s, t)
  for r = 0, #s do
    for c = 0, #t do
      if r == 0 or c == 0 then
        set(r, c, r + c)
      else
        local change = get(r - 1, c - 1) + (s[r] ~= t[c] and 1 or 0)
        set(r, c, min(change, min(get(r - 1, c), get(r, c - 1)) + 1))
      end
    end
  end
  return get(#s, #t)
end

local function spell(s, key)
  for i = 1, 200 do
    key = (key * 75 + 74) % 65537
    s[i] = 97 + key % 4
  end
end

local s, t, total = {}, {}, 0
for round = 0, 299 do
  spell(s, round)
  spell(t, round + 1000)
  total = total + distance(s, t)
end
print(total)

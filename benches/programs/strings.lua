local byte = string.byte

local function scan(text)
  local inside, words, hash = false, 0, 0
  for i = 1, #text do
    local c = byte(text, i)
    if c >= 97 and c <= 122 then
      hash = (hash * 31 + c) % 1000003
      if not inside then words = words + 1 end
      inside = true
    else
      inside = false
    end
  end
  return hash + words
end

local total = 0
for round = 0, 199 do
  local parts = {}
  for i = 0, 999 do parts[i + 1] = i * round .. " green bottles on the wall, " end
  local text = table.concat(parts)
  total = total + scan(text) + #text
end
print(total)

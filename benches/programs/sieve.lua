local function primes(crossed, limit)
  for i = 1, limit do crossed[i] = false end
  local count = 0
  for i = 2, limit do
    if not crossed[i] then
      count = count + 1
      for j = i * i, limit, i do crossed[j] = true end
    end
  end
  return count
end

local crossed, total = {}, 0
for round = 0, 199 do total = total + primes(crossed, 50000 - round) end
print(total)

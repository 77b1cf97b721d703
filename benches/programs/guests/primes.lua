-- Sieves the primes below a million, ten times, and adds up their digits.
local struck, total = {}, 0
for n = 1, 999999 do struck[n] = 0 end

local function digits(n)
  local sum = 0
  while n > 0 do
    sum = sum + n % 10
    n = n // 10
  end
  return sum
end

for round = 1, 10 do
  for n = 2, 999999 do
    if struck[n] ~= round then
      total = total + digits(n)
      for multiple = n * n, 999999, n do struck[multiple] = round end
    end
  end
end
print(total)

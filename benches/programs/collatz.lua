local function chain(n)
  local steps = 0
  while n ~= 1 do
    if n % 2 == 0 then n = (n // 2) else n = 3 * n + 1 end
    steps = steps + 1
  end
  return steps
end

local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end

local longest, sum = 0, 0
for n = 1, 150000 do
  local steps = chain(n)
  if steps > longest then longest = steps end
  sum = sum + gcd(n * 7919, 720720 + (n // 7))
end
print(longest)
print(sum)

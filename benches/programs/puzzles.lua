local count = 0
for n = 2, 150000 do
  local d = 2
  while d * d <= n and n % d ~= 0 do d = d + 1 end
  if d * d > n then count = count + 1 end
end
print(count)

count = 0
for n = 1, 1000000 do
  local rest, mirror = n, 0
  while rest ~= 0 do
    mirror = mirror * 10 + rest % 10
    rest = (rest // 10)
  end
  if mirror == n then count = count + 1 end
end
print(count)

local ways = { [0] = 1 }
for amount = 1, 20000 do ways[amount] = 0 end
for coin = 1, 300 do
  for amount = coin, 20000 do
    ways[amount] = (ways[amount] + ways[amount - coin]) % 1000000007
  end
end
print(ways[20000])

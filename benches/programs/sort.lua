local seed = 1
local function next_number()
  seed = seed * 48271 % 2147483647
  return seed
end

local function sort(a, low, high)
  if low >= high then return end
  local pivot = a[((low + high) // 2)]
  local i, j = low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  sort(a, low, j)
  sort(a, i, high)
end

local a, check = {}, 0
for round = 0, 19 do
  for i = 1, 40000 do a[i] = next_number() end
  sort(a, 1, 40000)
  check = check + a[1000 * round + 1]
end
print(check)

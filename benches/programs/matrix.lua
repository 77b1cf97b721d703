local function multiply(product, a, b, n)
  for i = 1, n do
    local row, result = a[i], product[i]
    for j = 1, n do
      local sum = 0
      for k = 1, n do sum = sum + row[k] * b[k][j] end
      result[j] = sum % 10007
    end
  end
end

local function matrix(n, modulus)
  local rows = {}
  for i = 1, n do
    rows[i] = {}
    for j = 1, n do rows[i][j] = ((i - 1) * n + j - 1) % modulus end
  end
  return rows
end

local n = 100
local a, b, c = matrix(n, 17), matrix(n, 23), matrix(n, 1)
for _ = 1, 24 do
  multiply(c, a, b, n)
  a, c = c, a
end
local sum = 0
for i = 1, n do
  for j = 1, n do sum = sum + a[i][j] end
end
print(sum)

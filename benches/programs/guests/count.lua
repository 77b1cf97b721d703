-- Counts to fifty million, adding the numbers up. The sum is printed as a 32-bit cell holds it.
local sum = 0
for n = 1, 50000000 do sum = sum + n end
print(((sum + 0x80000000) & 0xFFFFFFFF) - 0x80000000)

local harness = require "harness"

local function filled(size, value)
  local array = {}
  for i = 1, size do array[i] = value end
  return array
end

local function countPrimes(limit)
  local composite = filled(limit, false)
  local count = 0
  for i = 2, limit do
    if not composite[i] then
      count = count + 1
      for k = i + i, limit, i do composite[k] = true end
    end
  end
  return count
end

local function sort(a, low, high)
  if low < high then
    local pivot = a[high]
    local i = low
    for j = low, high - 1 do
      if a[j] < pivot then
        a[i], a[j] = a[j], a[i]
        i = i + 1
      end
    end
    a[high] = a[i]
    a[i] = pivot
    sort(a, low, i - 1)
    sort(a, i + 1, high)
  end
end

local function traceOfSquare(n)
  local m, square = {}, {}
  for i = 1, n do
    m[i], square[i] = {}, filled(n, 0)
    for j = 1, n do m[i][j] = (i - 1 + 2 * (j - 1)) % 7 end
  end
  local trace = 0
  for i = 1, n do
    for j = 1, n do
      local sum = 0
      for k = 1, n do sum = sum + m[i][k] * m[k][j] end
      square[i][j] = sum
    end
    trace = trace + square[i][i]
  end
  return trace
end

harness.measure(function()
  local a = filled(20000, 0)
  local seed = 42
  for i = 1, #a do
    seed = (seed * 1309 + 13849) % 65536
    a[i] = seed
  end
  sort(a, 1, #a)
  return countPrimes(100000) + a[5001] + a[15001] + traceOfSquare(70)
end, 118974)

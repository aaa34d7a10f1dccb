local harness = require "harness"

local function adder(n) return function(x) return x + n end end
local function scaler(n) return function(x) return (x * n) % 10007 end end
local function compose(f, g) return function(x) return g(f(x)) end end
local function counter()
  local count = 0
  return function() count = count + 1; return count end
end

local function fold(from, last, start, step)
  local result = start
  for i = from, last do result = step(result, i) end
  return result
end

harness.measure(function()
  local total = 0
  for i = 1, 20000 do
    local next = counter()
    local f = compose(adder(i), compose(scaler(3), adder(7)))
    total = (total + fold(1, 10, 0, function(sum, k) return sum + f(k) + next() end)) % 1000003
  end
  return total
end, 47306)

local harness = require "harness"

local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local function tak(x, y, z)
  if y < x then return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) end
  return z
end

local odd
local function even(n)
  if n == 0 then return true end
  return odd(n - 1)
end
function odd(n)
  if n == 0 then return false end
  return even(n - 1)
end

harness.measure(function()
  local evens = 0
  for n = 1, 500 do
    if even(n) then evens = evens + 1 end
  end
  return fib(27) + tak(21, 14, 7) + evens
end, 196682)

local harness = require "harness"

local function clone(object)
  local copy = {}
  for name, content in pairs(object) do copy[name] = content end
  return copy
end

local empty = { size = 0, top = 0, rest = false }
function empty.push(s, value)
  local t = clone(s)
  t.size, t.top, t.rest = s.size + 1, value, s
  return t
end

harness.measure(function()
  local primes = empty
  local sieve = {}
  function sieve.feed(s, p)
    primes = primes:push(p)
    local rest = clone(s)
    s.feed = function(_, n) if n % p ~= 0 then rest:feed(n) end end
  end
  for n = 2, 2000 do sieve:feed(n) end
  local total = 0
  for i = 1, 50000 do
    local stack = primes:push(i):push(i + 1)
    total = (total + stack.size + stack.rest.top + stack.rest.rest.top) % 1000003
  end
  return total
end, 220905)

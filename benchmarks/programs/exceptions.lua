local harness = require "harness"

local tooLow, tooHigh = {}, {}

local function descend(depth, n)
  if depth > 0 then return descend(depth - 1, n) + 1 end
  if n % 8 == 0 then error(tooLow) end
  if n % 8 == 7 then error(tooHigh) end
  return n % 8
end

harness.measure(function()
  local total, cleanups = 0, 0
  for n = 1, 50000 do
    local returned, result = pcall(descend, n % 5, n)
    cleanups = cleanups + 1
    if returned then total = total + result
    elseif result == tooLow then total = total - 1
    elseif result == tooHigh then total = total + 100
    else error(result) end
  end
  return total + cleanups
end, 875000)

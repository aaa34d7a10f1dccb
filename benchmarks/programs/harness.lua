-- What the Lua programs share. Their first argument is the number of rounds.
local harness = { rounds = tonumber(arg[1] or 1) }

function harness.verify(found, expected)
  if found ~= expected then error("the result is " .. found .. ", not " .. expected) end
end

function harness.measure(work, expected)
  for _ = 1, harness.rounds do harness.verify(work(), expected) end
  print("verified")
end

return harness

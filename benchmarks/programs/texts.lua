local harness = require "harness"
local byte, sub = string.byte, string.sub

local function hash(word)
  local h = 0
  for i = 1, #word do h = (h * 31 + byte(word, i)) % 509 end
  return h
end

harness.measure(function()
  -- Lua copies at each concatenation, so its programs join pieces.
  local pieces, seed = {}, 7
  for i = 1, 20000 do
    seed = (seed * 1309 + 13849) % 65536
    pieces[i] = "w" .. seed % 1500 .. " "
  end
  local text = table.concat(pieces)
  local buckets = {}
  local start, total = 1, 0
  for i = 1, #text do
    if byte(text, i) == 32 then
      local word = sub(text, start, i - 1)
      local bucket = hash(word) + 1
      local entry = buckets[bucket]
      while entry and entry.word ~= word do entry = entry.next end
      if not entry then
        entry = { word = word, count = 0, next = buckets[bucket] }
        buckets[bucket] = entry
      end
      entry.count = entry.count + 1
      total = total + entry.count
      start = i + 1
    end
  end
  return total + #text
end, 255359)

local harness = require "harness"

local histogram = {}
local seed, sum, area, x

for _ = 1, harness.rounds do
  seed, sum, area, x = 1, 0, 0.0, 0.0
  for i = 1, 256 do histogram[i] = 0 end
  for _ = 1, 500000 do
    seed = (seed * 1309 + 13849) % 65521
    histogram[seed % 256 + 1] = histogram[seed % 256 + 1] + 1
    if seed % 3 == 0 then sum = sum + seed else sum = sum - 1 end
    x = x + 0.000002
    area = area + x * x
  end
  harness.verify(sum % 1000003 + histogram[18] + math.floor(area), 949117)
end
print("verified")

local harness = require "harness"
local sqrt = math.sqrt

local function step(particles, dt)
  for i = 1, #particles do
    local p = particles[i]
    for j = i + 1, #particles do
      local q = particles[j]
      local dx, dy = q.x - p.x, q.y - p.y
      local square = dx * dx + dy * dy + 0.5
      local pull = dt / (square * sqrt(square))
      p.vx = p.vx + dx * pull
      p.vy = p.vy + dy * pull
      q.vx = q.vx - dx * pull
      q.vy = q.vy - dy * pull
    end
  end
  for _, p in ipairs(particles) do
    p.x = p.x + dt * p.vx
    p.y = p.y + dt * p.vy
  end
end

local function escapeTime(cx, cy)
  local x, y, turns = 0.0, 0.0, 0
  while turns ~= 100 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    turns = turns + 1
  end
  return turns
end

harness.measure(function()
  local particles = {}
  for i = 0, 7 do
    particles[i + 1] = { x = i + 0.5, y = (i * i) % 5 + 0.25, vx = 0.125, vy = -0.125 }
  end
  for _ = 1, 5000 do step(particles, 0.001) end
  local total = math.floor(particles[1].x * 1000000.0)
  for row = 0, 99 do
    for column = 0, 99 do total = total + escapeTime(column / 40.0 - 2.0, row / 40.0 - 1.25) end
  end
  return total
end, 6501636)

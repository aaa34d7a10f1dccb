local harness = require "harness"

local function class(eval)
  local methods = { eval = eval }
  methods.__index = methods
  return methods
end

local Constant = class(function(s) return s.n end)
local Variable = class(function(_, env) env.reads = env.reads + 1; return env.x end)
local Sum = class(function(s, env) return s.a:eval(env) + s.b:eval(env) end)
local Product = class(function(s, env) return (s.a:eval(env) * s.b:eval(env)) % 1009 end)
local Choice = class(function(s, env)
  if s.test:eval(env) > 500 then return s.a:eval(env) end
  return s.b:eval(env)
end)

local function build(depth, seed)
  if depth == 0 then
    if seed % 2 == 0 then return setmetatable({ n = seed % 100 }, Constant) end
    return setmetatable({}, Variable)
  end
  local a, b = build(depth - 1, (seed * 31 + 7) % 1013), build(depth - 1, (seed * 17 + 4) % 1013)
  if seed % 5 < 2 then return setmetatable({ a = a, b = b }, Sum) end
  if seed % 5 < 4 then return setmetatable({ a = a, b = b }, Product) end
  return setmetatable({ test = build(depth - 1, seed + 1), a = a, b = b }, Choice)
end

harness.measure(function()
  local tree, env = build(8, 5), { x = 0, reads = 0 }
  local total = 0
  for x = 1, 1000 do
    env.x = x
    total = total + tree:eval(env)
  end
  return total + env.reads
end, 2092804)

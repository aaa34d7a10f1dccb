local harness = require "harness"

local leaf = { tag = "leaf" }
local function node(left, key, right) return { tag = "node", left = left, key = key, right = right } end

local function insert(tree, key)
  if tree.tag == "leaf" then return node(leaf, key, leaf) end
  if key < tree.key then return node(insert(tree.left, key), tree.key, tree.right) end
  if key > tree.key then return node(tree.left, tree.key, insert(tree.right, key)) end
  return tree
end

local function weigh(tree, depth)
  if tree.tag == "leaf" then return 0 end
  return depth + weigh(tree.left, depth + 1) + weigh(tree.right, depth + 1)
end

harness.measure(function()
  local tree, seed = leaf, 1
  for _ = 1, 10000 do
    seed = (seed * 1309 + 13849) % 65536
    tree = insert(tree, seed)
  end
  return weigh(tree, 1)
end, 163590)

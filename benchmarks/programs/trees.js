const { measure } = require("./harness");

const leaf = { tag: "leaf" };
const node = (left, key, right) => ({ tag: "node", left, key, right });

function insert(tree, key) {
  if (tree.tag === "leaf") return node(leaf, key, leaf);
  if (key < tree.key) return node(insert(tree.left, key), tree.key, tree.right);
  if (key > tree.key) return node(tree.left, tree.key, insert(tree.right, key));
  return tree;
}

function weigh(tree, depth) {
  return tree.tag === "leaf" ? 0 : depth + weigh(tree.left, depth + 1) + weigh(tree.right, depth + 1);
}

measure(() => {
  let tree = leaf;
  let seed = 1;
  for (let i = 0; i < 10000; i++) {
    seed = (seed * 1309 + 13849) % 65536;
    tree = insert(tree, seed);
  }
  return weigh(tree, 1);
}, 163590);

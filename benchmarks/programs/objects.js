const { measure } = require("./harness");

class Constant {
  constructor(n) { this.n = n; }
  eval() { return this.n; }
}
class Variable {
  eval(env) { env.reads++; return env.x; }
}
class Sum {
  constructor(a, b) { this.a = a; this.b = b; }
  eval(env) { return this.a.eval(env) + this.b.eval(env); }
}
class Product {
  constructor(a, b) { this.a = a; this.b = b; }
  eval(env) { return (this.a.eval(env) * this.b.eval(env)) % 1009; }
}
class Choice {
  constructor(test, a, b) { this.test = test; this.a = a; this.b = b; }
  eval(env) { return this.test.eval(env) > 500 ? this.a.eval(env) : this.b.eval(env); }
}

function build(depth, seed) {
  if (depth === 0) return seed % 2 === 0 ? new Constant(seed % 100) : new Variable();
  const a = build(depth - 1, (seed * 31 + 7) % 1013);
  const b = build(depth - 1, (seed * 17 + 4) % 1013);
  if (seed % 5 < 2) return new Sum(a, b);
  if (seed % 5 < 4) return new Product(a, b);
  return new Choice(build(depth - 1, seed + 1), a, b);
}

measure(() => {
  const tree = build(8, 5);
  const env = { x: 0, reads: 0 };
  let total = 0;
  for (let x = 1; x <= 1000; x++) {
    env.x = x;
    total += tree.eval(env);
  }
  return total + env.reads;
}, 2092804);

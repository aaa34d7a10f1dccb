// Type inference for generated programs in a small functional language.
const { measure } = require("../../programs/harness");

const DEFINITION_COUNT = 500;

// Not an Error: ill-typed input is an ordinary outcome and needs no stack trace.
class Mismatch {}

class Author {
  constructor(seed) { this.state = seed; }
  below(limit) {
    this.state = (this.state * 40692 + 11) % 2147483399;
    return this.state % limit;
  }
  local(index) { return `x${index}`; }
  leaf(locals) {
    if (locals > 0 && this.below(4) > 0) return this.local(this.below(locals));
    return String(this.below(100));
  }
  call(depth, locals) {
    const names = ["pair", "pair", "pair", "cons", "choose", "const", "add", "apply"];
    const name = names[this.below(names.length)];
    const first = this.term(depth, locals);
    return `(${name} ${first} ${this.term(depth, locals)})`;
  }
  function(depth, locals) { return `(fn ${this.local(locals)} . ${this.term(depth, locals + 1)})`; }
  binding(depth, locals) {
    const value = this.term(depth, locals);
    return `(let ${this.local(locals)} = ${value} in ${this.term(depth, locals + 1)})`;
  }
  term(depth, locals) {
    const choice = this.below(10);
    if (depth === 0) return this.leaf(locals);
    if (choice < 4) return this.call(depth - 1, locals);
    if (choice < 6) return this.function(depth - 1, locals);
    if (choice < 9) return this.binding(depth - 1, locals);
    return `(single ${this.term(depth - 1, locals)})`;
  }
}

const isDigit = (c) => c >= "0" && c <= "9";
const isLetter = (c) => c >= "a" && c <= "z";
const isWordPart = (c) => isLetter(c) || isDigit(c);
const isBlank = (c) => c === " ";

class Scanner {
  constructor(source) { this.source = source; this.position = 0; }
  atEnd() { return this.position >= this.source.length; }
  sees(test) { return !this.atEnd() && test(this.source[this.position]); }
  skip(test) { while (this.sees(test)) this.position++; }
  next() {
    this.skip(isBlank);
    const start = this.position;
    if (this.sees(isWordPart)) this.skip(isWordPart);
    else if (!this.atEnd()) this.position++;
    return this.source.slice(start, this.position);
  }
}

class Parser {
  constructor(scanner) { this.scanner = scanner; this.token = scanner.next(); }
  take() {
    const token = this.token;
    this.token = this.scanner.next();
    return token;
  }
  accept(token) {
    if (this.token !== token) return false;
    this.take();
    return true;
  }
  expect(token) { if (!this.accept(token)) throw new SyntaxError(`expected ${token}`); }
  atCloser() { return this.token === ")" || this.token === "in" || this.token === ""; }
  term() {
    if (this.accept("fn")) return this.function();
    if (this.accept("let")) return this.binding();
    return this.application();
  }
  function() {
    const name = this.take();
    this.expect(".");
    return { kind: "function", name, body: this.term() };
  }
  binding() {
    const name = this.take();
    this.expect("=");
    const value = this.term();
    this.expect("in");
    return { kind: "binding", name, value, body: this.term() };
  }
  application() {
    let term = this.atom();
    while (!this.atCloser()) term = { kind: "call", callee: term, argument: this.atom() };
    return term;
  }
  atom() {
    if (this.accept("(")) {
      const inner = this.term();
      this.expect(")");
      return inner;
    }
    if (isDigit(this.token[0])) return { kind: "number", value: Number(this.take()) };
    return { kind: "name", name: this.take() };
  }
}

class Compound {
  constructor(name, parts) { this.name = name; this.parts = parts; }
  resolved() { return this; }
  admit(unknown) { for (const part of this.parts) part.resolved().admit(unknown); }
  instance(checker, level, copies) {
    const parts = this.parts.map((part) => part.resolved().instance(checker, level, copies));
    return new Compound(this.name, parts);
  }
  digest(numbers) {
    let hash = this.name.length;
    for (const part of this.parts) hash = (hash * 37 + part.resolved().digest(numbers)) % 999983;
    return hash;
  }
}

// An unknown's level is the depth of the outermost let that can see it.
class Unknown {
  constructor(level) { this.level = level; this.solution = null; }
  resolved() { return this.solution === null ? this : this.solution.resolved(); }
  solve(solution) { solution.admit(this); this.solution = solution; }
  admit(unknown) {
    if (this === unknown) throw new Mismatch();
    if (this.level > unknown.level) this.level = unknown.level;
  }
  instance(checker, level, copies) {
    if (this.level <= level) return this;
    if (!copies.has(this)) copies.set(this, checker.fresh());
    return copies.get(this);
  }
  digest(numbers) {
    if (!numbers.has(this)) numbers.set(this, 10 + numbers.size);
    return numbers.get(this);
  }
}

const integer = new Compound("int", []);
const listOf = (element) => new Compound("list", [element]);
const arrow = (from, result) => new Compound("arrow", [from, result]);
const binary = (first, second, result) => arrow(first, arrow(second, result));

function unify(left, right) {
  const a = left.resolved(), b = right.resolved();
  if (a === b) return;
  if (a instanceof Unknown) a.solve(b);
  else if (b instanceof Unknown) b.solve(a);
  else if (a.name !== b.name) throw new Mismatch();
  else for (let i = 0; i < a.parts.length; i++) unify(a.parts[i], b.parts[i]);
}

class Scheme {
  constructor(shape, level) { this.shape = shape; this.level = level; }
  instance(checker) { return this.shape.resolved().instance(checker, this.level, new Map()); }
}

class Scope {
  constructor(name, scheme, outer) { this.name = name; this.scheme = scheme; this.outer = outer; }
  find(wanted) { return this.name === wanted ? this.scheme : this.outer.find(wanted); }
}

class Prelude {
  constructor() {
    this.schemes = new Map();
    const a = new Unknown(1), b = new Unknown(1);
    this.define("pair", binary(a, b, new Compound("product", [a, b])));
    this.define("cons", binary(a, listOf(a), listOf(a)));
    this.define("single", arrow(a, listOf(a)));
    this.define("choose", binary(a, a, a));
    this.define("const", binary(a, b, a));
    this.define("add", binary(integer, integer, integer));
    this.define("apply", binary(arrow(a, b), a, b));
  }
  define(name, shape) { this.schemes.set(name, new Scheme(shape, 0)); }
  find(wanted) { return this.schemes.get(wanted); }
}

class Checker {
  constructor() { this.level = 0; this.unknowns = 0; }
  fresh() { this.unknowns++; return new Unknown(this.level); }
  infer(term, scope) {
    switch (term.kind) {
      case "number": return integer;
      case "name": return scope.find(term.name).instance(this);
      case "function": return this.inferFunction(term, scope);
      case "call": return this.inferCall(term, scope);
      case "binding": return this.inferBinding(term, scope);
    }
  }
  inferFunction(term, scope) {
    const parameter = this.fresh();
    const inner = new Scope(term.name, new Scheme(parameter, this.level), scope);
    return arrow(parameter, this.infer(term.body, inner));
  }
  inferCall(call, scope) {
    const callee = this.infer(call.callee, scope);
    const argument = this.infer(call.argument, scope);
    const result = this.fresh();
    unify(callee, arrow(argument, result));
    return result;
  }
  inferBinding(binding, scope) {
    this.level++;
    const value = this.infer(binding.value, scope);
    this.level--;
    return this.infer(binding.body, new Scope(binding.name, new Scheme(value, this.level), scope));
  }
}

function verdict(source, prelude) {
  const term = new Parser(new Scanner(source)).term(), checker = new Checker();
  try {
    return checker.infer(term, prelude).resolved().digest(new Map());
  } catch (failure) {
    if (!(failure instanceof Mismatch)) throw failure;
    return checker.unknowns;
  }
}

function work() {
  const author = new Author(77), prelude = new Prelude();
  let checksum = 0;
  for (let i = 0; i < DEFINITION_COUNT; i++) {
    checksum = (checksum * 31 + verdict(author.function(3, 0), prelude)) % 1000000007;
  }
  return checksum;
}

measure(work, 98742260);

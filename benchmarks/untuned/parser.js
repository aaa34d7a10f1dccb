// A scanner and parser of stock lists, whose trees are surveyed and printed back.
const { measure } = require("../programs/harness");

const DOCUMENT_COUNT = 40;
const NAMES =
  ["bolt", "größe", "shelf", "café", "weight", "ящик", "origin", "batch", "倉庫", "lid"];
const UNITS = ["kg", "mm", "µm", "pcs"];
const PHRASES =
  ["keep dry", "très fragile", "this side ↑", "5 € a dozen", "取扱注意", "see the manual"];
const mix = (hash, n) => (hash * 31 + n) % 1000000007;

class ParseError extends Error {}

function hashText(source) {
  let hash = 0;
  for (let i = 0; i < source.length; i++) hash = mix(hash, source.charCodeAt(i));
  return hash;
}

const isBetween = (c, low, high) => c >= low && c <= high;
const isDigit = (c) => isBetween(c, "0", "9");
const isLetter = (c) => isBetween(c, "a", "z") || c === "µ" || c >= "À";
const isBlank = (c) => c === " " || c === "\n";
const isSymbol = (c) => "{}[]=,;@/".includes(c);

class Token {
  constructor(kind, spelling) { this.kind = kind; this.spelling = spelling; }
}

class Scanner {
  position = 0;
  line = 1;
  constructor(source) { this.source = source; }
  atEnd() { return this.position >= this.source.length; }
  peek() { return this.atEnd() ? "\0" : this.source[this.position]; }
  advance() {
    if (this.peek() === "\n") this.line++;
    this.position++;
  }
  skipWhile(test) {
    while (!this.atEnd() && test(this.peek())) this.advance();
  }
  takeWhile(test) {
    const start = this.position;
    this.skipWhile(test);
    return this.source.slice(start, this.position);
  }
  skipLayout() {
    while (true) {
      this.skipWhile(isBlank);
      if (this.peek() !== "#") break;
      this.skipWhile((c) => c !== "\n");
    }
  }
  quoted() {
    this.advance();
    const content = this.takeWhile((c) => c !== "»" && c !== "\n");
    if (this.peek() !== "»") throw new ParseError();
    this.advance();
    return new Token("quote", content);
  }
  symbol() {
    const spelling = this.source.slice(this.position, this.position + 1);
    this.advance();
    return new Token(spelling, spelling);
  }
  next() {
    this.skipLayout();
    const c = this.peek();
    if (this.atEnd()) return new Token("end", "");
    if (isDigit(c)) return new Token("number", this.takeWhile(isDigit));
    if (isLetter(c)) return new Token("name", this.takeWhile(isLetter));
    if (c === "«") return this.quoted();
    if (isSymbol(c)) return this.symbol();
    throw new ParseError();
  }
}

function joinAll(items, separator, show) {
  let result = "";
  for (let i = 0; i < items.length; i++) {
    if (i > 0) result += separator;
    result += show(items[i]);
  }
  return result;
}

class Amount {
  constructor(count, unit) { this.count = count; this.unit = unit; }
  visit(survey, depth) { survey.total += this.count; }
  show(indent) { return this.unit === "" ? `${this.count}` : `${this.count} ${this.unit}`; }
}

class Note {
  constructor(content) { this.content = content; }
  visit(survey, depth) { survey.letters += this.content.length; }
  show(indent) { return `«${this.content}»`; }
}

class Flag {
  constructor(isSet) { this.isSet = isSet; }
  visit(survey, depth) { if (this.isSet) survey.flags++; }
  show(indent) { return this.isSet ? "yes" : "no"; }
}

class Link {
  constructor(path) { this.path = path; }
  visit(survey, depth) { if (survey.root.defines(this.path[0])) survey.links += this.path.length; }
  show(indent) { return `@${joinAll(this.path, "/", (name) => name)}`; }
}

class List {
  constructor(items) { this.items = items; }
  visit(survey, depth) { for (const item of this.items) item.visit(survey, depth + 1); }
  show(indent) { return `[${joinAll(this.items, ", ", (item) => item.show(indent))}]`; }
}

class Entry {
  constructor(name, value) { this.name = name; this.value = value; }
  visit(survey, depth) { survey.reach(depth); this.value.visit(survey, depth); }
  show(indent) { return `${indent}${this.name} = ${this.value.show(indent)};\n`; }
}

class Group {
  constructor(entries) { this.entries = entries; }
  defines(name) {
    for (const entry of this.entries) {
      if (entry.name === name) return true;
    }
    return false;
  }
  visit(survey, depth) { for (const entry of this.entries) entry.visit(survey, depth + 1); }
  show(indent) {
    const inner = indent + "  ";
    return `{\n${joinAll(this.entries, "", (entry) => entry.show(inner))}${indent}}`;
  }
}

class Survey {
  total = 0;
  letters = 0;
  flags = 0;
  links = 0;
  deepest = 0;
  constructor(root) { this.root = root; }
  reach(depth) { if (depth > this.deepest) this.deepest = depth; }
  digest() {
    return mix(mix(mix(mix(this.total, this.letters), this.flags), this.links), this.deepest);
  }
}

class Parser {
  token = new Token("start", "");
  constructor(scanner) { this.scanner = scanner; }
  sees(kind) { return this.token.kind === kind; }
  expect(kind) {
    if (!this.sees(kind)) throw new ParseError();
    const spelling = this.token.spelling;
    this.token = this.scanner.next();
    return spelling;
  }
  accept(kind) {
    if (!this.sees(kind)) return false;
    this.expect(kind);
    return true;
  }
  separated(separator, parseItem) {
    const items = [parseItem()];
    while (this.accept(separator)) items.push(parseItem());
    return items;
  }
  amount() {
    const count = Number(this.expect("number"));
    return new Amount(count, this.sees("name") ? this.expect("name") : "");
  }
  flag() {
    const word = this.expect("name");
    if (word !== "yes" && word !== "no") throw new ParseError();
    return new Flag(word === "yes");
  }
  link() {
    this.expect("@");
    return new Link(this.separated("/", () => this.expect("name")));
  }
  list() {
    this.expect("[");
    const items = this.separated(",", () => this.value());
    this.expect("]");
    return new List(items);
  }
  entry() {
    const name = this.expect("name");
    this.expect("=");
    const value = this.value();
    this.expect(";");
    return new Entry(name, value);
  }
  group() {
    this.expect("{");
    const entries = [];
    while (!this.accept("}")) entries.push(this.entry());
    return new Group(entries);
  }
  value() {
    if (this.sees("number")) return this.amount();
    if (this.sees("quote")) return new Note(this.expect("quote"));
    if (this.sees("@")) return this.link();
    if (this.sees("[")) return this.list();
    if (this.sees("{")) return this.group();
    return this.flag();
  }
  document() {
    this.expect("start");
    const root = this.group();
    this.expect("end");
    return root;
  }
}

class Author {
  constructor(seed) { this.state = seed; }
  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }
  pick(choices) { return choices[this.below(choices.length)]; }
  value(depth) {
    switch (this.below(depth === 0 ? 5 : 8)) {
      case 0: return `${this.below(10000)}`;
      case 1: return `${this.below(500)}${this.pick(UNITS)}`;
      case 2: return `«${this.pick(PHRASES)}»`;
      case 3: return this.pick(["yes", "no"]);
      case 4: return `@${this.pick(NAMES)}/${this.pick(NAMES)}`;
      case 5: return this.list(depth - 1);
      default: return this.group(depth - 1);
    }
  }
  list(depth) {
    let result = "[" + this.value(depth);
    for (let left = this.below(5); left > 0; left--) result += " ," + this.value(depth);
    return result + "]";
  }
  group(depth) {
    let result = "{";
    for (let left = 3 + this.below(4); left > 0; left--) {
      result += `${this.pick(NAMES)}=${this.value(depth)};\n`;
      if (this.below(6) === 0) result += `# ${this.pick(PHRASES)}\n`;
    }
    return result + "}";
  }
  damage(source) {
    const at = this.below(source.length);
    return source.slice(0, at) + this.pick(["?", "«", "]", "="]) + source.slice(at);
  }
}

// A faulty document counts as the line of its first error.
function digest(source) {
  const scanner = new Scanner(source);
  try {
    const root = new Parser(scanner).document();
    const survey = new Survey(root);
    root.visit(survey, 0);
    return mix(survey.digest(), hashText(root.show("")));
  } catch (error) {
    if (error instanceof ParseError) return scanner.line;
    throw error;
  }
}

function work() {
  const author = new Author(4711);
  let hash = 0;
  for (let i = 0; i < DOCUMENT_COUNT; i++) {
    const source = author.group(3);
    hash = mix(hash, digest(source));
    hash = mix(hash, digest(author.damage(source)));
  }
  return hash;
}

measure(work, 706087159);

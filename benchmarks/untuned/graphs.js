// Dominators, components and loops of generated control-flow graphs, on collections of its own.
const { measure } = require("../programs/harness");

const mix = (sum, n) => (sum * 31 + n) % 1000000007;

class Random {
  constructor(seed) { this.state = seed; }
  below(n) { this.state = (this.state * 48271) % 2147483647; return this.state % n; }
}

class Vector {
  constructor() { this.items = new Array(2).fill(null); this.size = 0; }
  isEmpty() { return this.size === 0; }
  at(i) { return this.items[i]; }
  grow() { this.items = this.items.concat(new Array(this.size).fill(null)); }
  add(item) {
    if (this.size === this.items.length) this.grow();
    this.items[this.size++] = item;
  }
  removeLast() { return this.at(--this.size); }
  each(visit) { for (let i = 0; i < this.size; i++) visit(this.at(i)); }
  eachReversed(visit) { for (let i = 1; i <= this.size; i++) visit(this.at(this.size - i)); }
  fold(start, combine) {
    let result = start;
    this.each((item) => { result = combine(result, item); });
    return result;
  }
  detect(test) {
    for (let i = 0; i < this.size; i++) if (test(this.at(i))) return this.at(i);
    return null;
  }
}

function newBuckets(count) {
  const buckets = [];
  for (let i = 0; i < count; i++) buckets.push(new Vector());
  return buckets;
}

// Keys have a method hash, and are compared by identity.
class Dictionary {
  constructor() { this.buckets = newBuckets(4); this.size = 0; }
  bucketOf(key) { return this.buckets[key.hash() % this.buckets.length]; }
  entryOf(key) { return this.bucketOf(key).detect((entry) => entry.key === key); }
  has(key) { return this.entryOf(key) !== null; }
  get(key) {
    const entry = this.entryOf(key);
    return entry === null ? null : entry.value;
  }
  put(key, value) {
    const entry = this.entryOf(key);
    if (entry === null) this.insert(key, value);
    else entry.value = value;
  }
  getOrMake(key, make) {
    if (!this.has(key)) this.insert(key, make());
    return this.get(key);
  }
  insert(key, value) {
    if (this.size >= 2 * this.buckets.length) this.rehash();
    this.bucketOf(key).add({ key, value });
    this.size++;
  }
  rehash() {
    const old = this.buckets;
    this.buckets = newBuckets(4 * old.length);
    for (const bucket of old) bucket.each((entry) => this.bucketOf(entry.key).add(entry));
  }
  each(visit) {
    for (const bucket of this.buckets) bucket.each((entry) => visit(entry.key, entry.value));
  }
}

class IdentitySet {
  constructor() { this.members = new Dictionary(); }
  size() { return this.members.size; }
  has(item) { return this.members.has(item); }
  add(item) { this.members.put(item, true); }
  each(visit) { this.members.each((item) => visit(item)); }
}

class Partition {
  constructor() { this.parents = new Dictionary(); }
  find(item) {
    const parent = this.parents.get(item);
    if (parent === null) return item;
    const root = this.find(parent);
    this.parents.put(item, root);
    return root;
  }
  mergeInto(item, root) { this.parents.put(this.find(item), root); }
}

class Block {
  constructor(id) {
    this.id = id;
    this.successors = new Vector();
    this.predecessors = new Vector();
    this.rank = 0;
    this.dominator = null;
  }
  hash() { return (this.id * 7919) % 65521; }
  linkTo(target) { this.successors.add(target); target.predecessors.add(this); }
  commonDominator(other) {
    if (this === other) return this;
    if (this.rank < other.rank) return this.dominator.commonDominator(other);
    return this.commonDominator(other.dominator);
  }
  dominates(other) {
    return other.rank < this.rank ? this.dominates(other.dominator) : this === other;
  }
}

// Each construct starts at a given block, and yields the block at which it ends.
class Generator {
  constructor(random) { this.random = random; this.blocks = new Vector(); }
  fresh() { const block = new Block(this.blocks.size); this.blocks.add(block); return block; }
  after(start) { const block = this.fresh(); start.linkTo(block); return block; }
  sequence(start, length, depth) {
    let last = start;
    for (let i = 0; i < length; i++) last = this.statement(last, depth);
    return last;
  }
  body(start, depth) {
    return this.sequence(this.after(start), 1 + this.random.below(2), depth - 1);
  }
  branch(start, arms, depth) {
    const meeting = this.fresh();
    for (let i = 0; i < arms; i++) this.body(start, depth).linkTo(meeting);
    return meeting;
  }
  repeat(start, depth) {
    const header = this.after(start);
    this.body(header, depth).linkTo(header);
    return this.after(header);
  }
  jump(start) {
    const distance = this.random.below(12) % this.blocks.size;
    start.linkTo(this.blocks.at(this.blocks.size - (distance + 1)));
    return this.after(start);
  }
  statement(start, depth) {
    const choice = depth === 0 ? 9 : this.random.below(10);
    if (choice < 3) return this.branch(start, 2, depth);
    if (choice < 4) return this.branch(start, 4, depth);
    if (choice < 7) return this.repeat(start, depth);
    if (choice < 8) return this.jump(start);
    return this.after(start);
  }
  procedure() {
    const entry = this.fresh();
    this.sequence(this.after(entry), 12, 3);
    return entry;
  }
}

class Loop {
  constructor(header) { this.header = header; this.outer = null; this.size = 1; }
  depth() { return this.outer === null ? 1 : this.outer.depth() + 1; }
  addBlock() { this.size++; }
  addLoop(inner) { inner.outer = this; this.size += inner.size; }
}

class Analysis {
  constructor(entry) {
    this.entry = entry;
    this.postorder = new Vector();
    this.frontiers = new Dictionary();
    this.loops = new Dictionary();
  }
  number(block, seen) {
    seen.add(block);
    block.successors.each((next) => { if (!seen.has(next)) this.number(next, seen); });
    block.rank = this.postorder.size;
    this.postorder.add(block);
  }
  bestDominator(block) {
    return block.predecessors.fold(null, (best, source) => {
      if (source.dominator === null) return best;
      return best === null ? source : best.commonDominator(source);
    });
  }
  refineDominators() {
    let changed = false;
    this.postorder.eachReversed((block) => {
      const best = block === this.entry ? this.entry : this.bestDominator(block);
      if (best !== block.dominator) { block.dominator = best; changed = true; }
    });
    return changed;
  }
  extendFrontiers(source, block) {
    for (let runner = source; runner !== block.dominator; runner = runner.dominator) {
      this.frontiers.getOrMake(runner, () => new IdentitySet()).add(block);
    }
  }
  findFrontiers() {
    this.postorder.each((block) =>
      block.predecessors.each((source) => this.extendFrontiers(source, block)));
  }
  gather(block, component, seen) {
    if (seen.has(block)) return;
    seen.add(block);
    component.add(block);
    block.predecessors.each((source) => this.gather(source, component, seen));
  }
  components() {
    const found = new Vector();
    const seen = new IdentitySet();
    this.postorder.eachReversed((block) => {
      const component = new Vector();
      this.gather(block, component, seen);
      if (!component.isEmpty()) found.add(component);
    });
    return found;
  }
  collapseLoop(header, pending, partition) {
    const outer = new Loop(header);
    this.loops.put(header, outer);
    while (!pending.isEmpty()) {
      const block = partition.find(pending.removeLast());
      if (block === header) continue;
      if (this.loops.has(block)) outer.addLoop(this.loops.get(block));
      else outer.addBlock();
      partition.mergeInto(block, header);
      block.predecessors.each((source) => pending.add(source));
    }
  }
  // Postorder meets inner loops before those around them.
  findLoops() {
    const partition = new Partition();
    this.postorder.each((header) => {
      const latches = new Vector();
      header.predecessors.each((source) => { if (header.dominates(source)) latches.add(source); });
      if (!latches.isEmpty()) this.collapseLoop(header, latches, partition);
    });
  }
  checksum() {
    let sum = this.postorder.fold(0, (total, block) => mix(total, block.dominator.id));
    sum = this.components().fold(sum, (total, component) => mix(total, component.size));
    this.frontiers.each((block, frontier) => {
      sum = mix(sum, frontier.size());
      frontier.each((member) => { sum = mix(sum, block.id + member.id); });
    });
    this.loops.each((header, found) => { sum = mix(sum, found.size * found.depth()); });
    return sum;
  }
  run() {
    this.number(this.entry, new IdentitySet());
    while (this.refineDominators());
    this.findFrontiers();
    this.findLoops();
    return this.checksum();
  }
}

function work() {
  const random = new Random(2718);
  let sum = 0;
  for (let i = 0; i < 8; i++) sum = mix(sum, new Analysis(new Generator(random).procedure()).run());
  return sum;
}

measure(work, 865042494);

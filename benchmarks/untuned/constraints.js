// An incremental solver that narrows intervals, and drops weak constraints for strong ones.
const { measure } = require("../programs/harness");

const REQUIRED = 3, STRONG = 2, MEDIUM = 1, WEAK = 0;
const HORIZON = 1000, JOB_COUNT = 24, EDIT_COUNT = 105;
const mix = (hash, n) => (hash * 31 + n) % 1000000007;

class Random {
  constructor(seed) { this.state = seed; }
  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }
}

class Vector {
  items = new Array(4);
  size = 0;
  static of(items) {
    const vector = new Vector();
    for (const item of items) vector.push(item);
    return vector;
  }
  isEmpty() { return this.size === 0; }
  at(index) { return this.items[index]; }
  last() { return this.items[this.size - 1]; }
  grow() { this.items = this.items.concat(new Array(this.size)); }
  push(item) {
    if (this.size === this.items.length) this.grow();
    this.items[this.size++] = item;
  }
  pop() { return this.items[--this.size]; }
  forEach(action) {
    for (let i = 0; i < this.size; i++) action(this.items[i]);
  }
  some(test) {
    for (let i = 0; i < this.size; i++) {
      if (test(this.items[i])) return true;
    }
    return false;
  }
  fold(start, combine) {
    let result = start;
    for (let i = 0; i < this.size; i++) result = combine(result, this.items[i]);
    return result;
  }
}

class Change {
  constructor(cell) { this.cell = cell; this.low = cell.low; this.high = cell.high; }
  undo() { this.cell.low = this.low; this.cell.high = this.high; }
}

class Cell {
  low = 0;
  high = HORIZON;
  watchers = new Vector();
  constructor(solver) { this.solver = solver; }
  atLeast(bound) { if (bound > this.low) this.narrow(bound, this.high); }
  atMost(bound) { if (bound < this.high) this.narrow(this.low, bound); }
  narrow(low, high) {
    if (low > high) {
      this.solver.hasConflict = true;
    } else {
      this.solver.trail.push(new Change(this));
      this.low = low;
      this.high = high;
      this.watchers.forEach((rule) => this.solver.enqueue(rule));
    }
  }
}

class Within {
  constructor(cell, low, high) {
    this.cell = cell;
    this.low = low;
    this.high = high;
    this.cells = Vector.of([cell]);
  }
  propagate() { this.cell.atLeast(this.low); this.cell.atMost(this.high); }
}

class Precedes {
  constructor(first, gap, second) {
    this.first = first;
    this.gap = gap;
    this.second = second;
    this.cells = Vector.of([first, second]);
  }
  propagate() {
    this.second.atLeast(this.first.low + this.gap);
    this.first.atMost(this.second.high - this.gap);
  }
}

class Sum {
  constructor(parts, total) {
    this.parts = Vector.of(parts);
    this.total = total;
    this.cells = Vector.of([...parts, total]);
  }
  propagate() {
    const low = this.parts.fold(0, (bound, part) => bound + part.low);
    const high = this.parts.fold(0, (bound, part) => bound + part.high);
    this.total.atLeast(low);
    this.total.atMost(high);
    this.parts.forEach((part) => {
      const othersLow = low - part.low, othersHigh = high - part.high;
      part.atLeast(this.total.low - othersHigh);
      part.atMost(this.total.high - othersLow);
    });
  }
}

class Latest {
  constructor(parts, result) {
    this.parts = Vector.of(parts);
    this.result = result;
    this.cells = Vector.of([...parts, result]);
  }
  propagate() {
    this.result.atLeast(this.parts.fold(0, (bound, part) => Math.max(bound, part.low)));
    this.result.atMost(this.parts.fold(0, (bound, part) => Math.max(bound, part.high)));
    this.parts.forEach((part) => part.atMost(this.result.high));
  }
}

class Disjoint {
  constructor(one, other) {
    this.one = one;
    this.other = other;
    this.cells = Vector.of([one.start, one.finish, other.start, other.finish]);
  }
  order(first, second) {
    second.start.atLeast(first.finish.low);
    first.finish.atMost(second.start.high);
  }
  propagate() {
    if (!this.one.mayPrecede(this.other)) this.order(this.other, this.one);
    else if (!this.other.mayPrecede(this.one)) this.order(this.one, this.other);
  }
}

class Rule {
  mark = 0;
  isQueued = false;
  isMet = false;
  constructor(constraint, strength) { this.constraint = constraint; this.strength = strength; }
  yieldsTo(other) { return this.strength < other.strength; }
  attach() { this.constraint.cells.forEach((cell) => cell.watchers.push(this)); }
  // Rules leave in the reverse order of their coming, so this one is the last watcher.
  detach() { this.constraint.cells.forEach((cell) => cell.watchers.pop()); }
}

class Solver {
  rules = new Vector();
  agenda = new Vector();
  trail = new Vector();
  hasConflict = false;
  propagations = 0;
  enqueue(rule) {
    if (!rule.isQueued) {
      rule.isQueued = true;
      this.agenda.push(rule);
    }
  }
  settle() {
    while (!this.agenda.isEmpty()) {
      const rule = this.agenda.pop();
      rule.isQueued = false;
      if (!this.hasConflict) {
        this.propagations++;
        rule.constraint.propagate();
      }
    }
  }
  retract(rule) {
    rule.detach();
    while (this.trail.size !== rule.mark) this.trail.pop().undo();
  }
  impose(rule) {
    this.rules.push(rule);
    this.hasConflict = false;
    rule.mark = this.trail.size;
    rule.attach();
    this.enqueue(rule);
    this.settle();
    rule.isMet = !this.hasConflict;
    if (this.hasConflict) this.retract(rule);
  }
  lift() {
    const rule = this.rules.pop();
    if (rule.isMet) this.retract(rule);
    return rule;
  }
  liftWhile(test) {
    const lifted = new Vector();
    while (!this.rules.isEmpty() && test(this.rules.last())) lifted.push(this.lift());
    return lifted;
  }
  restore(lifted) {
    while (!lifted.isEmpty()) this.impose(lifted.pop());
  }
  // The rules stay sorted by strength, so only the weaker ones are solved again.
  add(constraint, strength) {
    const rule = new Rule(constraint, strength);
    const lifted = this.liftWhile((other) => other.yieldsTo(rule));
    this.impose(rule);
    this.restore(lifted);
    return rule;
  }
  remove(rule) {
    const lifted = this.liftWhile((other) => other !== rule);
    this.lift();
    this.restore(lifted);
  }
  breaks(strength) { return this.rules.some((rule) => rule.strength === strength && !rule.isMet); }
}

class Job {
  constructor(solver, shortest) {
    this.start = new Cell(solver);
    this.length = new Cell(solver);
    this.finish = new Cell(solver);
    solver.add(new Within(this.length, shortest, 2 * shortest), REQUIRED);
    solver.add(new Sum([this.start, this.length], this.finish), REQUIRED);
  }
  mayPrecede(other) { return this.finish.low <= other.start.high; }
  digest() { return mix(mix(this.start.low, this.length.high), this.finish.high); }
}

function newPlan(solver, random) {
  const jobs = new Vector(), deadline = new Cell(solver);
  for (let i = 0; i < JOB_COUNT; i++) {
    const job = new Job(solver, 10 + random.below(30));
    if (i > 2) {
      const earlier = jobs.at(random.below(i - 1));
      solver.add(new Precedes(earlier.finish, random.below(10), job.start), REQUIRED);
      solver.add(new Disjoint(jobs.last(), job), REQUIRED);
    }
    jobs.push(job);
  }
  const finishes = Array.from({ length: JOB_COUNT }, (_, i) => jobs.at(i).finish);
  solver.add(new Latest(finishes, deadline), REQUIRED);
  solver.add(new Within(deadline, 0, 600), STRONG);
  return jobs;
}

function randomWish(jobs, random) {
  const index = random.below(JOB_COUNT - 1), time = random.below(500), kind = random.below(4);
  const job = jobs.at(index), later = jobs.at(Math.min(JOB_COUNT - 1, index + 1 + random.below(5)));
  switch (kind) {
    case 0: return new Within(job.start, time, time + 40);
    case 1: return new Precedes(job.finish, Math.floor(time / 10), later.start);
    case 2: return new Disjoint(job, later);
    default: return new Within(job.length, 25, 25 + Math.floor(time / 10));
  }
}

function work() {
  const solver = new Solver(), random = new Random(77), wishes = new Vector();
  const jobs = newPlan(solver, random), strengths = [WEAK, MEDIUM, STRONG];
  let hash = 0;
  for (let edit = 1; edit <= EDIT_COUNT; edit++) {
    const wish = randomWish(jobs, random);
    wishes.push(solver.add(wish, strengths[random.below(3)]));
    if (edit % 3 === 0) solver.remove(wishes.at(edit / 3 - 1));
    if (solver.breaks(MEDIUM)) hash = mix(hash, edit);
    hash = jobs.fold(hash, (result, job) => mix(result, job.digest()));
  }
  return mix(hash, solver.propagations);
}

measure(work, 949700128);

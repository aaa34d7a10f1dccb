// A backtracking search for versions of packages that can be installed together.
const { measure } = require("../../programs/harness");

const PACKAGE_COUNT = 70, VERSION_COUNT = 8, REQUEST_COUNT = 60, ATTEMPT_LIMIT = 400;

class Dice {
  constructor(seed) { this.state = seed; }
  roll(sides) {
    this.state = (this.state * 69621) % 2147483647;
    return this.state % sides;
  }
}

// Each change leaves a function that takes it back.
class Journal {
  constructor() { this.undos = []; }
  mark() { return this.undos.length; }
  record(undo) { this.undos.push(undo); }
  rewind(mark) {
    while (this.undos.length > mark) {
      const undo = this.undos.pop();
      undo();
    }
  }
}

class AtLeast {
  constructor(least) { this.least = least; }
  allows(version) { return version >= this.least; }
}
class Below {
  constructor(bound) { this.bound = bound; }
  allows(version) { return version < this.bound; }
}
class Skipping {
  constructor(broken) { this.broken = broken; }
  allows(version) { return version !== this.broken; }
}
class Both {
  constructor(first, second) { this.first = first; this.second = second; }
  allows(version) { return this.first.allows(version) && this.second.allows(version); }
}

class Dependency {
  constructor(target, range) { this.target = target; this.range = range; }
  impose(solver) {
    solver.require(this.target);
    return this.target.narrow(this.range, solver.journal);
  }
  eachNeeded(visit) { visit(this.target); }
}

// It limits a package's versions, but does not ask for the package.
class Compatibility {
  constructor(target, range) { this.target = target; this.range = range; }
  impose(solver) { return this.target.narrow(this.range, solver.journal); }
  eachNeeded() {}
}

class Release {
  constructor(version, bytes, rules) {
    this.version = version;
    this.bytes = bytes;
    this.rules = rules;
    this.excluded = false;
  }
  isOpen() { return !this.excluded; }
  exclude() { this.excluded = true; }
  reopen() { this.excluded = false; }
  impose(solver) { return this.rules.every((rule) => rule.impose(solver)); }
  eachNeeded(visit) { this.rules.forEach((rule) => rule.eachNeeded(visit)); }
}

class Package {
  constructor(releases) {
    this.releases = releases;
    this.required = false;
    this.chosen = null;
    this.remaining = releases.length;
  }
  isRequired() { return this.required; }
  isDecided() { return this.chosen !== null; }
  choice() { return this.chosen; }
  freedom() { return this.remaining; }
  strike(release, journal) {
    release.exclude();
    this.remaining--;
    journal.record(() => { release.reopen(); this.remaining++; });
  }
  require(journal) {
    this.required = true;
    journal.record(() => { this.required = false; });
  }
  choose(release, journal) {
    this.chosen = release;
    journal.record(() => { this.chosen = null; });
  }
  narrow(range, journal) {
    if (this.isDecided()) return range.allows(this.chosen.version);
    this.releases.forEach((release) => {
      if (release.isOpen() && !range.allows(release.version)) this.strike(release, journal);
    });
    return this.remaining > 0 || !this.required;
  }
}

// Rules point only at earlier packages, so dependencies have no cycles.
class Registry {
  constructor(dice) { this.dice = dice; this.packages = []; }
  pick() { return this.packages[this.dice.roll(this.packages.length)]; }
  newRange(version) {
    const kind = this.dice.roll(4);
    if (kind === 0) return new Skipping(this.dice.roll(VERSION_COUNT));
    if (kind === 1) return new AtLeast(version - this.dice.roll(4));
    if (kind === 2) return new Below(version + 1 + this.dice.roll(4));
    return new Both(new AtLeast(version - 2), new Below(version + 2));
  }
  newRule(version) {
    const target = this.pick();
    const range = this.newRange(version);
    if (this.dice.roll(4) === 0) return new Compatibility(target, range);
    return new Dependency(target, range);
  }
  newRelease(version) {
    const rules = [];
    const ruleCount = this.packages.length < 4 ? 0 : 2 + this.dice.roll(3);
    for (let i = 0; i < ruleCount; i++) rules.push(this.newRule(version));
    return new Release(version, 100 + this.dice.roll(900), rules);
  }
  publish() {
    const newestFirst = [];
    for (let age = 1; age <= VERSION_COUNT; age++) {
      newestFirst.push(this.newRelease(VERSION_COUNT - age));
    }
    this.packages.push(new Package(newestFirst));
  }
  newRequest() {
    const rules = [];
    for (let i = 0; i < 4; i++) {
      const target = this.pick();
      rules.push(new Dependency(target, new AtLeast(this.dice.roll(4))));
    }
    return new Release(0, 0, rules);
  }
}

class Solver {
  constructor() { this.journal = new Journal(); this.wanted = []; this.attempts = 0; }
  effort() { return this.attempts; }
  require(pkg) {
    if (pkg.isRequired()) return;
    pkg.require(this.journal);
    this.wanted.push(pkg);
    this.journal.record(() => this.wanted.pop());
  }
  tightest() {
    let best = null;
    for (const pkg of this.wanted) {
      if (!pkg.isDecided() && (best === null || pkg.freedom() < best.freedom())) best = pkg;
    }
    return best;
  }
  attempt(pkg, release) {
    const mark = this.journal.mark();
    this.attempts++;
    pkg.choose(release, this.journal);
    if (this.satisfy(release)) return true;
    this.journal.rewind(mark);
    return false;
  }
  rejects(pkg, release) {
    return !(release.isOpen() && this.attempts < ATTEMPT_LIMIT && this.attempt(pkg, release));
  }
  search() {
    const pkg = this.tightest();
    return pkg === null || !pkg.releases.every((release) => this.rejects(pkg, release));
  }
  satisfy(release) { return release.impose(this) && this.search(); }
  reset() { this.journal.rewind(0); }
}

// A package is installed in the stage after the last of its dependencies.
class Plan {
  constructor() { this.stages = new Map(); this.download = 0; }
  weight() { return this.download; }
  stageAfter(release) {
    let last = 0;
    release.eachNeeded((pkg) => {
      const stage = this.stageOf(pkg);
      if (stage > last) last = stage;
    });
    return last + 1;
  }
  stageOf(pkg) {
    if (!this.stages.has(pkg)) {
      this.stages.set(pkg, this.stageAfter(pkg.choice()));
      this.download += pkg.choice().bytes;
    }
    return this.stages.get(pkg);
  }
}

function resolve(request) {
  const solver = new Solver(), plan = new Plan();
  const stages = solver.satisfy(request) ? plan.stageAfter(request) : 0;
  solver.reset();
  return stages * 1000 + plan.weight() + solver.effort();
}

function work() {
  const registry = new Registry(new Dice(4711));
  for (let i = 0; i < PACKAGE_COUNT; i++) registry.publish();
  let checksum = 0;
  for (let i = 0; i < REQUEST_COUNT; i++) {
    checksum = (checksum * 31 + resolve(registry.newRequest())) % 1000000007;
  }
  return checksum;
}

measure(work, 580868887);

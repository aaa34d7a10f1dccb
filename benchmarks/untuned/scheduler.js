// A time-sliced kernel that runs clients, balancers, caches, disks and a journal.
const { measure } = require("../programs/harness");

const LEVELS = 3, QUANTUM = 3, BLOCK_COUNT = 256, SLOT_COUNT = 64, BATCH_SIZE = 16;
const mix = (hash, n) => (hash * 31 + n) % 1000000007;

class Random {
  state = 2024;
  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }
}

class Message {
  constructor(client, block, isWrite, value, sentAt) {
    this.next = null;
    this.client = client;
    this.filler = null;
    this.isWrite = isWrite;
    this.isAnswered = false;
    this.block = block;
    this.value = value;
    this.sentAt = sentAt;
  }
  answer(value) { this.value = value; this.isAnswered = true; }
  copy() { return new Message(this.client, this.block, this.isWrite, this.value, this.sentAt); }
}

// Messages and tasks carry their own link, so each is in one queue at most.
class Queue {
  head = null;
  tail = null;
  size = 0;
  isEmpty() { return this.head === null; }
  put(item) {
    item.next = null;
    if (this.isEmpty()) this.head = item;
    else this.tail.next = item;
    this.tail = item;
    this.size++;
  }
  take() {
    const item = this.head;
    this.head = item.next;
    this.size--;
    return item;
  }
}

class Task {
  constructor() {
    this.next = null;
    this.kernel = null;
    this.inbox = new Queue();
    this.level = 0;
    this.wakeAt = 0;
    this.steps = 0;
    this.isScheduled = false;
    this.isAsleep = false;
  }
  hasWork() { return !this.inbox.isEmpty(); }
  isRunnable() { return !this.isAsleep && this.hasWork(); }
  deliver(message) { this.inbox.put(message); this.kernel.schedule(this); }
  sleep(ticks) { this.kernel.suspend(this, ticks); }
  step() { this.handle(this.inbox.take()); }
  digest() { return this.steps; }
}

class Client extends Task {
  server = null;
  remaining = 0;
  inFlight = 0;
  window = 4;
  waited = 0;
  seen = 0;
  maySend() { return this.remaining > 0 && this.inFlight < this.window; }
  pickBlock() { return this.kernel.random.below(BLOCK_COUNT); }
  request() {
    const block = this.pickBlock();
    const isWrite = this.kernel.random.below(5) === 0;
    const message = new Message(this, block, isWrite, this.remaining, this.kernel.clock);
    this.remaining--;
    this.inFlight++;
    this.server.deliver(message);
  }
  hasWork() { return this.maySend() || !this.inbox.isEmpty(); }
  step() {
    if (this.inbox.isEmpty()) this.request();
    else this.handle(this.inbox.take());
  }
  handle(message) {
    this.inFlight--;
    this.waited += this.kernel.clock - message.sentAt;
    this.seen = mix(this.seen, message.value);
    if (message.value % 8 === 7) this.sleep(20);
  }
  digest() { return mix(this.seen, this.waited); }
}

class Scanner extends Client {
  cursor = 0;
  pickBlock() {
    this.cursor = (this.cursor + 1) % 48;
    return this.cursor;
  }
}

class Balancer extends Task {
  targets = [];
  choose(message) {
    let best = this.targets[0];
    for (const target of this.targets) {
      if (target.inbox.size < best.inbox.size) best = target;
    }
    return best;
  }
  handle(message) { this.choose(message).deliver(message); }
}

class Sharder extends Balancer {
  choose(message) { return this.targets[message.block % this.targets.length]; }
}

class Cache extends Task {
  constructor(store) {
    super();
    this.store = store;
    this.blocks = new Array(SLOT_COUNT).fill(-1);
    this.values = new Array(SLOT_COUNT).fill(0);
    this.hits = 0;
    this.misses = 0;
  }
  holds(block) { return this.blocks[block % SLOT_COUNT] === block; }
  fill(message) {
    this.blocks[message.block % SLOT_COUNT] = message.block;
    this.values[message.block % SLOT_COUNT] = message.value;
  }
  handle(message) {
    if (message.isAnswered) {
      this.fill(message);
      message.client.deliver(message);
    } else if (!message.isWrite && this.holds(message.block)) {
      this.hits++;
      message.answer(this.values[message.block % SLOT_COUNT]);
      message.client.deliver(message);
    } else {
      this.misses++;
      message.filler = this;
      this.store.deliver(message);
    }
  }
  digest() { return mix(this.hits, this.misses); }
}

class Disk extends Task {
  constructor(journal) {
    super();
    this.journal = journal;
    this.contents = Array.from({ length: BLOCK_COUNT }, (_, block) => block);
    this.arm = 0;
  }
  latency(block) { return 2 + Math.floor(Math.abs(block - this.arm) / 8); }
  handle(message) {
    this.sleep(this.latency(message.block));
    this.arm = message.block;
    if (message.isWrite) {
      this.contents[message.block] = message.value;
      this.journal.deliver(message.copy());
    }
    message.answer(this.contents[message.block]);
    message.filler.deliver(message);
  }
}

class Flash extends Disk {
  latency(block) { return 1; }
}

class Journal extends Task {
  pending = 0;
  flushes = 0;
  hash = 0;
  flush() { this.pending = 0; this.flushes++; this.sleep(50); }
  handle(message) {
    this.hash = mix(this.hash, message.block + message.value);
    this.pending++;
    if (this.pending === BATCH_SIZE) this.flush();
  }
  digest() { return mix(this.hash, this.flushes); }
}

class Kernel {
  random = new Random();
  ready = Array.from({ length: LEVELS }, () => new Queue());
  tasks = [];
  sleepers = null;
  clock = 0;
  idle = 0;
  preemptions = 0;
  spawn(task) {
    task.kernel = this;
    this.tasks.push(task);
    return task;
  }
  schedule(task) {
    if (!task.isScheduled && task.isRunnable()) {
      task.isScheduled = true;
      this.ready[task.level].put(task);
    }
  }
  suspend(task, ticks) {
    task.isAsleep = true;
    task.wakeAt = this.clock + ticks;
    let before = null, after = this.sleepers;
    while (after !== null && after.wakeAt <= task.wakeAt) {
      before = after;
      after = after.next;
    }
    task.next = after;
    if (before === null) this.sleepers = task;
    else before.next = task;
  }
  wakeSleepers() {
    while (this.sleepers !== null && this.sleepers.wakeAt <= this.clock) {
      const task = this.sleepers;
      this.sleepers = task.next;
      task.isAsleep = false;
      task.level = 0;
      this.schedule(task);
    }
  }
  pick() {
    for (const queue of this.ready) {
      if (!queue.isEmpty()) return queue.take();
    }
    return null;
  }
  // A task that outlasts its slice drops a level, until it next sleeps.
  preempt(task) {
    this.preemptions++;
    if (task.level < LEVELS - 1) task.level++;
    this.schedule(task);
  }
  runSlice(task) {
    for (let tick = 0; tick < QUANTUM + task.level && task.isRunnable(); tick++) {
      task.step();
      task.steps++;
      this.clock++;
    }
    task.isScheduled = false;
    if (task.isRunnable()) this.preempt(task);
  }
  run() {
    for (const task of this.tasks) this.schedule(task);
    while (true) {
      this.wakeSleepers();
      const task = this.pick();
      if (task !== null) this.runSlice(task);
      else if (this.sleepers === null) break;
      else { this.idle++; this.clock++; }
    }
  }
  digest() {
    let hash = mix(mix(this.clock, this.idle), this.preemptions);
    for (const task of this.tasks) hash = mix(hash, task.digest());
    return hash;
  }
}

function work() {
  const kernel = new Kernel();
  const journal = kernel.spawn(new Journal());
  const store = kernel.spawn(new Sharder());
  const front = kernel.spawn(new Balancer());
  store.targets = [Disk, Flash, Disk].map((Kind) => kernel.spawn(new Kind(journal)));
  front.targets = Array.from({ length: 4 }, () => kernel.spawn(new Cache(store)));
  for (let i = 0; i < 12; i++) {
    const client = kernel.spawn(i % 3 === 0 ? new Scanner() : new Client());
    client.server = front;
    client.remaining = 600 + 20 * i;
  }
  kernel.run();
  return kernel.digest();
}

measure(work, 198013102);

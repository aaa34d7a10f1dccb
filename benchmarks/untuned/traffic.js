// Drones and balloons that collide in a box of air, found through a grid in a balanced tree.
const { measure } = require("../programs/harness");

const SIDE = 48;
const CELL_SIDE = 4;
const TICK = 0.125;

const mix = (sum, n) => (sum * 31 + n) % 1000000007;

class Vector {
  constructor(x, y, z) { this.x = x; this.y = y; this.z = z; }
  plus(other) { return new Vector(this.x + other.x, this.y + other.y, this.z + other.z); }
  minus(other) { return new Vector(this.x - other.x, this.y - other.y, this.z - other.z); }
  times(factor) { return new Vector(this.x * factor, this.y * factor, this.z * factor); }
  dot(other) { return this.x * other.x + this.y * other.y + this.z * other.z; }
  length() { return Math.sqrt(this.dot(this)); }
  limited(most) {
    const length = this.length();
    return length > most ? this.times(most / length) : this;
  }
}

class Random {
  constructor(seed) { this.state = seed; }
  fraction() { this.state = (this.state * 48271) % 2147483647; return this.state / 2147483647; }
  between(low, high) { return low + (high - low) * this.fraction(); }
  point(low, high) {
    return new Vector(this.between(low, high), this.between(low, high), this.between(low, high));
  }
}

class Cell {
  constructor(column, row, layer) { this.column = column; this.row = row; this.layer = layer; }
  compare(other) {
    if (this.column !== other.column) return this.column - other.column;
    if (this.row !== other.row) return this.row - other.row;
    return this.layer - other.layer;
  }
}

const cellIndex = (coordinate) => Math.floor(coordinate / CELL_SIDE);
const cellAt = (point) => new Cell(cellIndex(point.x), cellIndex(point.y), cellIndex(point.z));

const heightOf = (node) => (node === null ? 0 : node.height);

// A node of an AVL tree. What changes a subtree yields its new root.
class Node {
  constructor(key, value) {
    this.key = key;
    this.value = value;
    this.left = null;
    this.right = null;
    this.height = 1;
  }
  tilt() { return heightOf(this.left) - heightOf(this.right); }
  measured() {
    this.height = 1 + heightOf(this.tilt() > 0 ? this.left : this.right);
    return this;
  }
  rotatedLeft() {
    const top = this.right;
    this.right = top.left;
    top.left = this.measured();
    return top.measured();
  }
  rotatedRight() {
    const top = this.left;
    this.left = top.right;
    top.right = this.measured();
    return top.measured();
  }
  balanced() {
    const tilt = this.tilt();
    if (tilt > 1) {
      if (this.left.tilt() < 0) this.left = this.left.rotatedLeft();
      return this.rotatedRight();
    }
    if (tilt < -1) {
      if (this.right.tilt() > 0) this.right = this.right.rotatedRight();
      return this.rotatedLeft();
    }
    return this.measured();
  }
  each(visit) {
    if (this.left !== null) this.left.each(visit);
    visit(this.key, this.value);
    if (this.right !== null) this.right.each(visit);
  }
}

class Tree {
  constructor() { this.root = null; }
  get(key) {
    let node = this.root;
    while (node !== null) {
      const order = key.compare(node.key);
      if (order === 0) return node.value;
      node = order < 0 ? node.left : node.right;
    }
    return null;
  }
  putBelow(node, key, value) {
    if (node === null) return new Node(key, value);
    const order = key.compare(node.key);
    if (order < 0) node.left = this.putBelow(node.left, key, value);
    else if (order > 0) node.right = this.putBelow(node.right, key, value);
    else node.value = value;
    return node.balanced();
  }
  put(key, value) { this.root = this.putBelow(this.root, key, value); }
  each(visit) { if (this.root !== null) this.root.each(visit); }
}

class DronePilot {
  constructor(random) { this.random = random; this.target = random.point(4, 44); }
  acceleration(body) {
    const way = this.target.minus(body.position);
    if (way.length() < 3) this.target = this.random.point(4, 44);
    return way.limited(9).minus(body.velocity).limited(5);
  }
}

class BalloonPilot {
  constructor(altitude) { this.altitude = altitude; }
  acceleration(body) {
    const wind = new Vector((body.position.z - 24) * 0.25, 1, 0);
    const lift = new Vector(0, 0, (this.altitude - body.position.z) * 0.3);
    return wind.minus(body.velocity).times(0.4).plus(lift);
  }
}

function rebound(place, speed) {
  return (place < 0 && speed < 0) || (place > SIDE && speed > 0) ? speed * -0.8 : speed;
}

class Body {
  constructor(position, velocity, radius, pilot) {
    this.position = position;
    this.velocity = velocity;
    this.radius = radius;
    this.pilot = pilot;
    this.mass = radius * radius * radius;
    this.travelled = 0;
    this.damage = 0;
  }
  lowCorner() { return this.position.minus(new Vector(this.radius, this.radius, this.radius)); }
  highCorner() { return this.position.plus(new Vector(this.radius, this.radius, this.radius)); }
  energy() { return 0.5 * this.mass * this.velocity.dot(this.velocity); }
  steer() { this.velocity = this.velocity.plus(this.pilot.acceleration(this).times(TICK)); }
  stayInside() {
    const { position: at, velocity: speed } = this;
    this.velocity =
      new Vector(rebound(at.x, speed.x), rebound(at.y, speed.y), rebound(at.z, speed.z));
  }
  advance() {
    const step = this.velocity.times(TICK);
    this.position = this.position.plus(step);
    this.travelled += step.length();
  }
  push(impulse) {
    this.velocity = this.velocity.plus(impulse.times(1 / this.mass));
    this.damage += impulse.length();
  }
  touches(other) {
    return this.position.minus(other.position).length() < this.radius + other.radius;
  }
  approaches(other) {
    return this.velocity.minus(other.velocity).dot(other.position.minus(this.position)) > 0;
  }
  bounceOff(other) {
    const gap = other.position.minus(this.position);
    const normal = gap.times(1 / gap.length());
    const closing = this.velocity.minus(other.velocity).dot(normal);
    const strength = (1.9 * closing) / (1 / this.mass + 1 / other.mass);
    this.push(normal.times(-strength));
    other.push(normal.times(strength));
  }
}

class Occupant {
  constructor(body, next) { this.body = body; this.next = next; }
  each(visit) { visit(this.body); if (this.next !== null) this.next.each(visit); }
  eachPair(visit) {
    if (this.next === null) return;
    this.next.each((other) => visit(this.body, other));
    this.next.eachPair(visit);
  }
}

class Grid {
  constructor() { this.cells = new Tree(); }
  enter(cell, body) { this.cells.put(cell, new Occupant(body, this.cells.get(cell))); }
  add(body) {
    const low = cellAt(body.lowCorner());
    const high = cellAt(body.highCorner());
    for (let column = low.column; column <= high.column; column++) {
      for (let row = low.row; row <= high.row; row++) {
        for (let layer = low.layer; layer <= high.layer; layer++) {
          this.enter(new Cell(column, row, layer), body);
        }
      }
    }
  }
  eachNearPair(visit) { this.cells.each((cell, occupants) => occupants.eachPair(visit)); }
}

function randomBody(random, index) {
  const position = random.point(2, 46);
  const velocity = random.point(-4, 4);
  return index % 4 === 0
    ? new Body(position, velocity, random.between(1.2, 2), new BalloonPilot(position.z))
    : new Body(position, velocity, random.between(0.5, 1), new DronePilot(random));
}

class Airspace {
  constructor(bodies) { this.bodies = bodies; this.collisions = 0; }
  // A pair may share several cells, but after one bounce it no longer approaches.
  meet(first, second) {
    if (first.touches(second) && first.approaches(second)) {
      first.bounceOff(second);
      this.collisions++;
    }
  }
  step() {
    const grid = new Grid();
    for (const body of this.bodies) {
      body.steer();
      body.stayInside();
      body.advance();
      grid.add(body);
    }
    grid.eachNearPair((first, second) => this.meet(first, second));
  }
  checksum() {
    let sum = this.collisions;
    for (const body of this.bodies) {
      sum = mix(sum, Math.floor((body.travelled + body.damage + body.energy()) * 1000));
    }
    return sum;
  }
}

function work() {
  const random = new Random(31415);
  const airspace = new Airspace(Array.from({ length: 200 }, (_, i) => randomBody(random, i)));
  for (let i = 0; i < 20; i++) airspace.step();
  return airspace.checksum();
}

measure(work, 219861074);

// A discrete-event simulation of the elevators of an office tower.
const { measure } = require("../../programs/harness");

const FLOOR_COUNT = 24, CAR_COUNT = 5, CAPACITY = 8, RIDER_COUNT = 4000;
const FLOOR_HEIGHT = 3.5, TOP_SPEED = 4.0, ACCELERATION = 1.25;
const DOOR_TIME = 3.0, STEP_TIME = 0.75;

function distance(a, b) { return a > b ? a - b : b - a; }

class Random {
  constructor() { this.state = 2024; }
  next() { this.state = (this.state * 48271) % 2147483647; return this.state; }
  below(limit) { return this.next() % limit; }
  fraction() { return this.next() / 2147483647; }
}

class Tally {
  constructor() { this.count = 0; this.sum = 0; this.squares = 0; }
  add(sample) {
    this.count++;
    this.sum += sample;
    this.squares += sample * sample;
  }
  mean() { return this.sum / this.count; }
  deviation() { return Math.sqrt(this.squares / this.count - this.mean() * this.mean()); }
  digest() { return Math.floor(1000 * (this.mean() + this.deviation())); }
}

// The serial number orders simultaneous events, so that every run is the same.
class Event {
  constructor() { this.time = 0; this.serial = 0; this.later = null; }
  precedes(other) {
    return this.time < other.time || (this.time === other.time && this.serial < other.serial);
  }
}
class Arrival extends Event {
  fire(tower) { tower.admitRider(); }
}
class Landing extends Event {
  constructor(car) { super(); this.car = car; }
  fire() { this.car.land(); }
}
class Closing extends Event {
  constructor(car) { super(); this.car = car; }
  fire() { this.car.depart(); }
}

// A sorted list will do: each car has at most one event pending.
class Agenda {
  constructor() { this.first = null; this.now = 0; this.issued = 0; }
  isEmpty() { return this.first === null; }
  schedule(event, delay) {
    event.time = this.now + delay;
    event.serial = this.issued++;
    this.insert(event);
  }
  insert(event) {
    let before = null, after = this.first;
    while (after !== null && !event.precedes(after)) {
      before = after;
      after = after.later;
    }
    event.later = after;
    if (before === null) this.first = event;
    else before.later = event;
  }
  advance() {
    const event = this.first;
    this.first = event.later;
    this.now = event.time;
    return event;
  }
}

class Rider {
  constructor(origin, goal, calledAt) {
    this.origin = origin;
    this.goal = goal;
    this.calledAt = calledAt;
    this.behind = null;
  }
  heading() { return this.goal > this.origin ? 1 : -1; }
}

class Queue {
  constructor() { this.front = null; this.back = null; this.size = 0; }
  isEmpty() { return this.size === 0; }
  add(rider) {
    rider.behind = null;
    if (this.isEmpty()) this.front = rider;
    else this.back.behind = rider;
    this.back = rider;
    this.size++;
  }
  take() {
    const rider = this.front;
    this.front = rider.behind;
    this.size--;
    return rider;
  }
}

class Stop {
  constructor() { this.up = new Queue(); this.down = new Queue(); this.leaving = new Queue(); }
  waiting(heading) { return heading > 0 ? this.up : this.down; }
  demand() { return this.up.size + this.down.size + this.leaving.size; }
}

class Car {
  constructor(tower) {
    this.tower = tower;
    this.stops = Array.from({ length: FLOOR_COUNT }, () => new Stop());
    this.floor = 0;
    this.heading = 1;
    this.aboard = 0;
    this.busy = false;
    this.travelled = 0;
  }
  isFull() { return this.aboard >= CAPACITY; }
  stopsAt(floor) {
    const stop = this.stops[floor];
    return this.isFull() ? !stop.leaving.isEmpty() : stop.demand() > 0;
  }
  nextStop() {
    let floor = this.floor + this.heading;
    while (floor >= 0 && floor < FLOOR_COUNT) {
      if (this.stopsAt(floor)) return floor;
      floor += this.heading;
    }
    return -1;
  }
  flightTime(floor) {
    const metres = FLOOR_HEIGHT * distance(this.floor, floor);
    if (metres < (TOP_SPEED * TOP_SPEED) / ACCELERATION) {
      return 2 * Math.sqrt(metres / ACCELERATION);
    }
    return metres / TOP_SPEED + TOP_SPEED / ACCELERATION;
  }
  backlog() {
    let riders = 0;
    for (const stop of this.stops) riders += stop.demand();
    return riders;
  }
  approaches(rider) {
    return this.heading === rider.heading() && (rider.origin - this.floor) * this.heading > 0;
  }
  bid(rider) {
    const detour = this.busy && !this.approaches(rider) ? 20 : 0;
    return this.flightTime(rider.origin) + (detour + DOOR_TIME * this.backlog());
  }
  assign(rider) {
    this.stops[rider.origin].waiting(rider.heading()).add(rider);
    if (!this.busy) {
      this.busy = true;
      this.expect(new Landing(this), 0);
    }
  }
  expect(event, delay) { this.tower.agenda.schedule(event, delay); }
  unload() {
    const leaving = this.stops[this.floor].leaving;
    const count = leaving.size;
    for (let i = 0; i < count; i++) this.tower.noteDelivery(leaving.take());
    this.aboard -= count;
    return count;
  }
  board() {
    const waiting = this.stops[this.floor].waiting(this.heading);
    let count = 0;
    while (!this.isFull() && !waiting.isEmpty()) {
      const rider = waiting.take();
      this.tower.noteBoarding(rider);
      this.stops[rider.goal].leaving.add(rider);
      this.aboard++;
      count++;
    }
    return count;
  }
  turn() { this.heading = -this.heading; }
  land() {
    const left = this.unload();
    if (this.nextStop() < 0 && this.stops[this.floor].waiting(this.heading).isEmpty()) this.turn();
    this.expect(new Closing(this), DOOR_TIME + STEP_TIME * (left + this.board()));
  }
  depart() {
    const floor = this.nextStop();
    if (floor >= 0) this.travelTo(floor);
    else if (this.backlog() > 0) this.expect(new Landing(this), 0);
    else this.busy = false;
  }
  travelTo(floor) {
    this.expect(new Landing(this), this.flightTime(floor));
    this.travelled += distance(this.floor, floor);
    this.floor = floor;
  }
}

class Tower {
  constructor() {
    this.random = new Random();
    this.agenda = new Agenda();
    this.waits = new Tally();
    this.journeys = new Tally();
    this.cars = Array.from({ length: CAR_COUNT }, () => new Car(this));
    this.admitted = 0;
  }
  pickFloor() { return this.random.below(3) === 0 ? 0 : this.random.below(FLOOR_COUNT); }
  newRider() {
    const origin = this.pickFloor();
    let goal = this.pickFloor();
    while (goal === origin) goal = this.pickFloor();
    return new Rider(origin, goal, this.agenda.now);
  }
  bestCar(rider) {
    let best = null, lowest = 0;
    for (const car of this.cars) {
      const bid = car.bid(rider);
      if (best === null || bid < lowest) {
        best = car;
        lowest = bid;
      }
    }
    return best;
  }
  admitRider() {
    const rider = this.newRider();
    this.bestCar(rider).assign(rider);
    this.admitted++;
    if (this.admitted < RIDER_COUNT) {
      this.agenda.schedule(new Arrival(), 9 * this.random.fraction());
    }
  }
  noteBoarding(rider) { this.waits.add(this.agenda.now - rider.calledAt); }
  noteDelivery(rider) { this.journeys.add(this.agenda.now - rider.calledAt); }
  run() {
    this.agenda.schedule(new Arrival(), 0);
    while (!this.agenda.isEmpty()) this.agenda.advance().fire(this);
  }
}

function work() {
  const tower = new Tower();
  tower.run();
  let checksum = tower.journeys.count + tower.waits.digest() + tower.journeys.digest();
  for (const car of tower.cars) checksum = (checksum * 31 + car.travelled) % 1000000007;
  return checksum;
}

measure(work, 852013143);

// A shop whose accounts, warehouses and orders follow a stream of twelve kinds of event.
const { measure } = require("../programs/harness");

const CUSTOMER_COUNT = 80;
const PRODUCT_COUNT = 50;
const WAREHOUSE_COUNT = 4;

const mix = (sum, n) => (sum * 31 + n) % 1000000007;
const total = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);
const increase = (counts, key, by) => counts.set(key, (counts.get(key) ?? 0) + by);
const productCode = (n) => `item-${n}`;
const customerName = (n) => `customer-${n}`;

class Random {
  constructor(seed) { this.state = seed; }
  below(n) { this.state = (this.state * 48271) % 2147483647; return this.state % n; }
}

class Account {
  constructor() { this.balance = 20000; this.spent = 0; this.discount = 0; }
  deposit(amount) { this.balance += amount; }
  withdraw(amount) {
    if (amount > this.balance) return false;
    this.balance -= amount;
    return true;
  }
  pay(amount) {
    if (!this.withdraw(amount)) return false;
    this.spent += amount;
    return true;
  }
  refund(amount) { this.deposit(amount); this.spent -= amount; }
  promote() { if (this.discount < 20) this.discount += 2; }
  quote(price) { return Math.floor((price * (100 - this.discount)) / 100); }
}

class Warehouse {
  constructor() { this.stock = new Map(); }
  count(code) { return this.stock.get(code) ?? 0; }
  store(code, quantity) { increase(this.stock, code, quantity); }
  take(code, quantity) {
    if (this.count(code) < quantity) return false;
    this.store(code, -quantity);
    return true;
  }
  worth(prices) {
    return total([...this.stock.keys()].map((code) => this.count(code) * prices.get(code)));
  }
}

class Order {
  constructor(account, code, quantity, price, warehouse) {
    this.account = account;
    this.code = code;
    this.quantity = quantity;
    this.price = price;
    this.warehouse = warehouse;
    this.shipped = false;
  }
  undo(fee) {
    this.warehouse.store(this.code, this.quantity);
    this.account.refund(this.price - fee);
  }
}

const done = (amount) => ({ tag: "done", value: amount });
const refused = (reason) => ({ tag: "refused", value: reason });
const noted = { tag: "noted", value: null };

class Shop {
  constructor() {
    this.accounts = new Map();
    this.prices = new Map();
    this.orders = new Map();
    this.lastOrder = 0;
    this.warehouses = Array.from({ length: WAREHOUSE_COUNT }, () => new Warehouse());
    this.turnover = 0;
    this.notes = 0;
    this.refusals = new Map();
  }
  account(name) { return this.accounts.get(name); }
  reserve(code, quantity) {
    for (const warehouse of this.warehouses) if (warehouse.take(code, quantity)) return warehouse;
    return null;
  }
  file(order) { this.orders.set(++this.lastOrder, order); }
  withOrder(id, act) {
    return this.orders.has(id) ? act(this.orders.get(id)) : refused("unknown order");
  }
  handle(event) {
    const outcome = event.apply(this);
    switch (outcome.tag) {
      case "done": this.turnover += outcome.value; break;
      case "refused": increase(this.refusals, outcome.value, 1); break;
      case "noted": this.notes++; break;
    }
  }
  bestCustomers() {
    const buyers = [...this.accounts.values()].filter((account) => account.spent > 0);
    const ranked = buyers.sort((a, b) => b.spent - a.spent);
    return ranked.slice(0, 10).map((account) => account.balance).reduce(mix, 0);
  }
  backlog() {
    const waiting = [...this.orders.values()].filter((order) => !order.shipped);
    return total(waiting.map((order) => order.price));
  }
  inventory() { return total(this.warehouses.map((warehouse) => warehouse.worth(this.prices))); }
  complaints() {
    const reasons = [...this.refusals.keys()].sort();
    return reasons.map((reason) => this.refusals.get(reason)).reduce(mix, 0);
  }
  report() {
    const figures = [
      this.turnover, this.notes, this.bestCustomers(), this.backlog(), this.inventory(),
      this.complaints(),
    ];
    return figures.reduce(mix, 0);
  }
}

class Purchase {
  constructor(name, code, quantity) {
    this.name = name;
    this.code = code;
    this.quantity = quantity;
  }
  apply(shop) {
    const { name, code, quantity } = this;
    const account = shop.account(name);
    const price = account.quote(quantity * shop.prices.get(code));
    const warehouse = shop.reserve(code, quantity);
    if (warehouse === null) return refused("no stock");
    if (!account.pay(price)) {
      warehouse.store(code, quantity);
      return refused("no funds");
    }
    shop.file(new Order(account, code, quantity, price, warehouse));
    return done(price);
  }
}

class Shipment {
  constructor(id) { this.id = id; }
  apply(shop) {
    return shop.withOrder(this.id, (order) => {
      if (order.shipped) return refused("shipped");
      order.shipped = true;
      return noted;
    });
  }
}

class Cancellation {
  constructor(id) { this.id = id; }
  apply(shop) {
    return shop.withOrder(this.id, (order) => {
      if (order.shipped) return refused("shipped");
      order.undo(0);
      shop.orders.delete(this.id);
      return done(-order.price);
    });
  }
}

class TakeBack {
  constructor(id, fee) { this.id = id; this.fee = fee; }
  apply(shop) {
    return shop.withOrder(this.id, (order) => {
      if (!order.shipped) return refused("not shipped");
      order.undo(this.fee);
      shop.orders.delete(this.id);
      return done(this.fee - order.price);
    });
  }
}

class Deposit {
  constructor(name, amount) { this.name = name; this.amount = amount; }
  apply(shop) { shop.account(this.name).deposit(this.amount); return noted; }
}

class Withdrawal {
  constructor(name, amount) { this.name = name; this.amount = amount; }
  apply(shop) {
    return shop.account(this.name).withdraw(this.amount) ? noted : refused("no funds");
  }
}

class Gift {
  constructor(giver, receiver, amount) {
    this.giver = giver;
    this.receiver = receiver;
    this.amount = amount;
  }
  apply(shop) {
    if (!shop.account(this.giver).withdraw(this.amount)) return refused("no funds");
    shop.account(this.receiver).deposit(this.amount);
    return noted;
  }
}

class Promotion {
  constructor(name) { this.name = name; }
  apply(shop) { shop.account(this.name).promote(); return noted; }
}

class Delivery {
  constructor(place, code, quantity) {
    this.place = place;
    this.code = code;
    this.quantity = quantity;
  }
  apply(shop) { shop.warehouses[this.place].store(this.code, this.quantity); return noted; }
}

class Relocation {
  constructor(source, target, code) {
    this.source = source;
    this.target = target;
    this.code = code;
  }
  apply(shop) {
    if (!shop.warehouses[this.source].take(this.code, 3)) return refused("no stock");
    shop.warehouses[this.target].store(this.code, 3);
    return noted;
  }
}

class Breakage {
  constructor(place, code) { this.place = place; this.code = code; }
  apply(shop) {
    if (!shop.warehouses[this.place].take(this.code, 1)) return refused("no stock");
    return done(-shop.prices.get(this.code));
  }
}

class Repricing {
  constructor(code, price) { this.code = code; this.price = price; }
  apply(shop) { shop.prices.set(this.code, this.price); return noted; }
}

class EventSource {
  constructor(random, shop) { this.random = random; this.shop = shop; }
  customer() { return customerName(this.random.below(CUSTOMER_COUNT)); }
  product() { return productCode(this.random.below(PRODUCT_COUNT)); }
  place() { return this.random.below(WAREHOUSE_COUNT); }
  recentOrder() { return this.shop.lastOrder - this.random.below(40); }
  next() {
    const { random } = this;
    const roll = random.below(100);
    if (roll < 26) return new Purchase(this.customer(), this.product(), 1 + random.below(6));
    if (roll < 44) return new Shipment(this.recentOrder());
    if (roll < 50) return new Cancellation(this.recentOrder());
    if (roll < 56) return new TakeBack(this.recentOrder(), random.below(50));
    if (roll < 67) return new Deposit(this.customer(), random.below(9000));
    if (roll < 71) return new Withdrawal(this.customer(), random.below(5000));
    if (roll < 76) return new Gift(this.customer(), this.customer(), random.below(3000));
    if (roll < 78) return new Promotion(this.customer());
    if (roll < 88) return new Delivery(this.place(), this.product(), 2 + random.below(12));
    if (roll < 93) return new Relocation(this.place(), this.place(), this.product());
    if (roll < 96) return new Breakage(this.place(), this.product());
    return new Repricing(this.product(), 100 + random.below(900));
  }
}

function openShop(random) {
  const shop = new Shop();
  for (let n = 0; n < CUSTOMER_COUNT; n++) shop.accounts.set(customerName(n), new Account());
  for (let n = 0; n < PRODUCT_COUNT; n++) {
    shop.prices.set(productCode(n), 100 + random.below(900));
    for (const warehouse of shop.warehouses) warehouse.store(productCode(n), random.below(10));
  }
  return shop;
}

function work() {
  const random = new Random(16180);
  const shop = openShop(random);
  const events = new EventSource(random, shop);
  let sum = 0;
  for (let day = 0; day < 20; day++) {
    for (let i = 0; i < 500; i++) shop.handle(events.next());
    sum = mix(sum, shop.report());
  }
  return sum;
}

measure(work, 131158281);

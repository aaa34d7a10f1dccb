// A shop whose accounts, warehouses and orders follow a stream of twelve kinds of event.
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

public final class Market {
  static final int CUSTOMER_COUNT = 80;
  static final int PRODUCT_COUNT = 50;
  static final int WAREHOUSE_COUNT = 4;

  static long mix(long sum, long n) { return (sum * 31 + n) % 1000000007; }
  static void increase(Map<String, Integer> counts, String key, int by) {
    counts.put(key, counts.getOrDefault(key, 0) + by);
  }
  static String productCode(int n) { return "item-" + n; }
  static String customerName(int n) { return "customer-" + n; }

  static final class Random {
    private long state;

    Random(long seed) { state = seed; }
    int below(int n) { state = state * 48271 % 2147483647; return (int) (state % n); }
  }

  static final class Account {
    private long balance = 20000;
    private long spent;
    private int discount;

    synchronized long balance() { return balance; }
    synchronized long spent() { return spent; }
    synchronized void deposit(long amount) { balance += amount; }
    synchronized boolean withdraw(long amount) {
      if (amount > balance) return false;
      balance -= amount;
      return true;
    }
    synchronized boolean pay(long amount) {
      if (!withdraw(amount)) return false;
      spent += amount;
      return true;
    }
    synchronized void refund(long amount) { deposit(amount); spent -= amount; }
    synchronized void promote() { if (discount < 20) discount += 2; }
    synchronized long quote(long price) { return price * (100 - discount) / 100; }
  }

  static final class Warehouse {
    private final Map<String, Integer> stock = new LinkedHashMap<>();

    synchronized int count(String code) { return stock.getOrDefault(code, 0); }
    synchronized void store(String code, int quantity) { increase(stock, code, quantity); }
    synchronized boolean take(String code, int quantity) {
      if (count(code) < quantity) return false;
      store(code, -quantity);
      return true;
    }
    synchronized long worth(Map<String, Long> prices) {
      return stock.keySet().stream().mapToLong(code -> count(code) * prices.get(code)).sum();
    }
  }

  static final class Order {
    final Account account;
    final String code;
    final int quantity;
    final long price;
    final Warehouse warehouse;
    boolean shipped;

    Order(Account account, String code, int quantity, long price, Warehouse warehouse) {
      this.account = account;
      this.code = code;
      this.quantity = quantity;
      this.price = price;
      this.warehouse = warehouse;
    }
    void undo(long fee) { warehouse.store(code, quantity); account.refund(price - fee); }
  }

  sealed interface Outcome {}
  record Done(long amount) implements Outcome {}
  record Refused(String reason) implements Outcome {}
  record Noted() implements Outcome {}

  static final Outcome NOTED = new Noted();

  static final class Shop {
    final Map<String, Account> accounts = new LinkedHashMap<>();
    final Map<String, Long> prices = new LinkedHashMap<>();
    final Map<Integer, Order> orders = new LinkedHashMap<>();
    int lastOrder;
    final List<Warehouse> warehouses =
        Stream.generate(Warehouse::new).limit(WAREHOUSE_COUNT).toList();
    private long turnover;
    private int notes;
    private final Map<String, Integer> refusals = new LinkedHashMap<>();

    Account account(String name) { return accounts.get(name); }
    Optional<Warehouse> reserve(String code, int quantity) {
      for (Warehouse warehouse : warehouses) {
        if (warehouse.take(code, quantity)) return Optional.of(warehouse);
      }
      return Optional.empty();
    }
    void file(Order order) { orders.put(++lastOrder, order); }
    Outcome withOrder(int id, Function<Order, Outcome> act) {
      return orders.containsKey(id) ? act.apply(orders.get(id)) : new Refused("unknown order");
    }
    void handle(Event event) {
      Outcome outcome = event.apply(this);
      if (outcome instanceof Done done) turnover += done.amount();
      else if (outcome instanceof Refused refused) increase(refusals, refused.reason(), 1);
      else notes++;
    }
    long bestCustomers() {
      var buyers = accounts.values().stream().filter(account -> account.spent() > 0);
      var ranked = buyers.sorted(Comparator.comparingLong(Account::spent).reversed());
      return ranked.limit(10).mapToLong(Account::balance).reduce(0, Market::mix);
    }
    long backlog() {
      var waiting = orders.values().stream().filter(order -> !order.shipped);
      return waiting.mapToLong(order -> order.price).sum();
    }
    long inventory() {
      return warehouses.stream().mapToLong(warehouse -> warehouse.worth(prices)).sum();
    }
    long complaints() {
      return refusals.keySet().stream().sorted().mapToLong(refusals::get).reduce(0, Market::mix);
    }
    long report() {
      return LongStream.of(turnover, notes, bestCustomers(), backlog(), inventory(), complaints())
          .reduce(0, Market::mix);
    }
  }

  interface Event {
    Outcome apply(Shop shop);
  }

  record Purchase(String name, String code, int quantity) implements Event {
    @Override public Outcome apply(Shop shop) {
      Account account = shop.account(name);
      long price = account.quote(quantity * shop.prices.get(code));
      Optional<Warehouse> reserved = shop.reserve(code, quantity);
      if (reserved.isEmpty()) return new Refused("no stock");
      Warehouse warehouse = reserved.get();
      if (!account.pay(price)) {
        warehouse.store(code, quantity);
        return new Refused("no funds");
      }
      shop.file(new Order(account, code, quantity, price, warehouse));
      return new Done(price);
    }
  }

  record Shipment(int id) implements Event {
    @Override public Outcome apply(Shop shop) {
      return shop.withOrder(id, order -> {
        if (order.shipped) return new Refused("shipped");
        order.shipped = true;
        return NOTED;
      });
    }
  }

  record Cancellation(int id) implements Event {
    @Override public Outcome apply(Shop shop) {
      return shop.withOrder(id, order -> {
        if (order.shipped) return new Refused("shipped");
        order.undo(0);
        shop.orders.remove(id);
        return new Done(-order.price);
      });
    }
  }

  record TakeBack(int id, long fee) implements Event {
    @Override public Outcome apply(Shop shop) {
      return shop.withOrder(id, order -> {
        if (!order.shipped) return new Refused("not shipped");
        order.undo(fee);
        shop.orders.remove(id);
        return new Done(fee - order.price);
      });
    }
  }

  record Deposit(String name, long amount) implements Event {
    @Override public Outcome apply(Shop shop) { shop.account(name).deposit(amount); return NOTED; }
  }

  record Withdrawal(String name, long amount) implements Event {
    @Override public Outcome apply(Shop shop) {
      return shop.account(name).withdraw(amount) ? NOTED : new Refused("no funds");
    }
  }

  record Gift(String giver, String receiver, long amount) implements Event {
    @Override public Outcome apply(Shop shop) {
      if (!shop.account(giver).withdraw(amount)) return new Refused("no funds");
      shop.account(receiver).deposit(amount);
      return NOTED;
    }
  }

  record Promotion(String name) implements Event {
    @Override public Outcome apply(Shop shop) { shop.account(name).promote(); return NOTED; }
  }

  record Delivery(int place, String code, int quantity) implements Event {
    @Override public Outcome apply(Shop shop) {
      shop.warehouses.get(place).store(code, quantity);
      return NOTED;
    }
  }

  record Relocation(int source, int target, String code) implements Event {
    @Override public Outcome apply(Shop shop) {
      if (!shop.warehouses.get(source).take(code, 3)) return new Refused("no stock");
      shop.warehouses.get(target).store(code, 3);
      return NOTED;
    }
  }

  record Breakage(int place, String code) implements Event {
    @Override public Outcome apply(Shop shop) {
      if (!shop.warehouses.get(place).take(code, 1)) return new Refused("no stock");
      return new Done(-shop.prices.get(code));
    }
  }

  record Repricing(String code, long price) implements Event {
    @Override public Outcome apply(Shop shop) { shop.prices.put(code, price); return NOTED; }
  }

  record EventSource(Random random, Shop shop) {
    String customer() { return customerName(random.below(CUSTOMER_COUNT)); }
    String product() { return productCode(random.below(PRODUCT_COUNT)); }
    int place() { return random.below(WAREHOUSE_COUNT); }
    int recentOrder() { return shop.lastOrder - random.below(40); }
    Event next() {
      int roll = random.below(100);
      if (roll < 26) return new Purchase(customer(), product(), 1 + random.below(6));
      if (roll < 44) return new Shipment(recentOrder());
      if (roll < 50) return new Cancellation(recentOrder());
      if (roll < 56) return new TakeBack(recentOrder(), random.below(50));
      if (roll < 67) return new Deposit(customer(), random.below(9000));
      if (roll < 71) return new Withdrawal(customer(), random.below(5000));
      if (roll < 76) return new Gift(customer(), customer(), random.below(3000));
      if (roll < 78) return new Promotion(customer());
      if (roll < 88) return new Delivery(place(), product(), 2 + random.below(12));
      if (roll < 93) return new Relocation(place(), place(), product());
      if (roll < 96) return new Breakage(place(), product());
      return new Repricing(product(), 100 + random.below(900));
    }
  }

  static Shop openShop(Random random) {
    Shop shop = new Shop();
    for (int n = 0; n < CUSTOMER_COUNT; n++) shop.accounts.put(customerName(n), new Account());
    for (int n = 0; n < PRODUCT_COUNT; n++) {
      shop.prices.put(productCode(n), 100L + random.below(900));
      for (Warehouse warehouse : shop.warehouses) warehouse.store(productCode(n), random.below(10));
    }
    return shop;
  }

  static long work() {
    Random random = new Random(16180);
    Shop shop = openShop(random);
    EventSource events = new EventSource(random, shop);
    long sum = 0;
    for (int day = 0; day < 20; day++) {
      for (int i = 0; i < 500; i++) shop.handle(events.next());
      sum = mix(sum, shop.report());
    }
    return sum;
  }

  public static void main(String[] args) { Harness.measure(args, Market::work, 131158281L); }
}

/** A discrete-event simulation of the elevators of an office tower. */
public final class Elevators {
  static final int FLOOR_COUNT = 24, CAR_COUNT = 5, CAPACITY = 8, RIDER_COUNT = 4000;
  static final double FLOOR_HEIGHT = 3.5, TOP_SPEED = 4.0, ACCELERATION = 1.25;
  static final double DOOR_TIME = 3.0, STEP_TIME = 0.75;

  static int distance(int a, int b) { return a > b ? a - b : b - a; }

  static final class Random {
    private long state = 2024;

    long next() { state = state * 48271 % 2147483647; return state; }
    int below(int limit) { return (int) (next() % limit); }
    double fraction() { return next() / 2147483647.0; }
  }

  static final class Tally {
    int count;
    double sum, squares;

    void add(double sample) {
      count++;
      sum += sample;
      squares += sample * sample;
    }

    double mean() { return sum / count; }
    double deviation() { return Math.sqrt(squares / count - mean() * mean()); }
    long digest() { return (long) Math.floor(1000 * (mean() + deviation())); }
  }

  // The serial number orders simultaneous events, so that every run is the same.
  abstract static class Event {
    double time;
    int serial;
    Event later;

    boolean precedes(Event other) {
      return time < other.time || (time == other.time && serial < other.serial);
    }

    abstract void fire(Tower tower);
  }

  static final class Arrival extends Event {
    @Override void fire(Tower tower) { tower.admitRider(); }
  }

  static final class Landing extends Event {
    private final Car car;

    Landing(Car car) { this.car = car; }
    @Override void fire(Tower tower) { car.land(); }
  }

  static final class Closing extends Event {
    private final Car car;

    Closing(Car car) { this.car = car; }
    @Override void fire(Tower tower) { car.depart(); }
  }

  // A sorted list will do: each car has at most one event pending.
  static final class Agenda {
    private Event first;
    private int issued;
    double now;

    boolean isEmpty() { return first == null; }

    void schedule(Event event, double delay) {
      event.time = now + delay;
      event.serial = issued++;
      insert(event);
    }

    private void insert(Event event) {
      Event before = null, after = first;
      while (after != null && !event.precedes(after)) {
        before = after;
        after = after.later;
      }
      event.later = after;
      if (before == null) first = event;
      else before.later = event;
    }

    Event advance() {
      Event event = first;
      first = event.later;
      now = event.time;
      return event;
    }
  }

  static final class Rider {
    final int origin, goal;
    final double calledAt;
    Rider behind;

    Rider(int origin, int goal, double calledAt) {
      this.origin = origin;
      this.goal = goal;
      this.calledAt = calledAt;
    }

    int heading() { return goal > origin ? 1 : -1; }
  }

  static final class Queue {
    private Rider front, back;
    int size;

    boolean isEmpty() { return size == 0; }

    void add(Rider rider) {
      rider.behind = null;
      if (isEmpty()) front = rider;
      else back.behind = rider;
      back = rider;
      size++;
    }

    Rider take() {
      Rider rider = front;
      front = rider.behind;
      size--;
      return rider;
    }
  }

  static final class Stop {
    final Queue up = new Queue(), down = new Queue(), leaving = new Queue();

    Queue waiting(int heading) { return heading > 0 ? up : down; }
    int demand() { return up.size + down.size + leaving.size; }
  }

  static final class Car {
    private final Tower tower;
    private final Stop[] stops = new Stop[FLOOR_COUNT];
    private int floor, heading = 1, aboard;
    private boolean busy;
    int travelled;

    Car(Tower tower) {
      this.tower = tower;
      for (int i = 0; i < FLOOR_COUNT; i++) stops[i] = new Stop();
    }

    boolean isFull() { return aboard >= CAPACITY; }

    boolean stopsAt(int target) {
      Stop stop = stops[target];
      return isFull() ? !stop.leaving.isEmpty() : stop.demand() > 0;
    }

    int nextStop() {
      for (int target = floor + heading; target >= 0 && target < FLOOR_COUNT; target += heading) {
        if (stopsAt(target)) return target;
      }
      return -1;
    }

    double flightTime(int target) {
      double metres = FLOOR_HEIGHT * distance(floor, target);
      if (metres < TOP_SPEED * TOP_SPEED / ACCELERATION) {
        return 2 * Math.sqrt(metres / ACCELERATION);
      }
      return metres / TOP_SPEED + TOP_SPEED / ACCELERATION;
    }

    int backlog() {
      int riders = 0;
      for (Stop stop : stops) riders += stop.demand();
      return riders;
    }

    boolean approaches(Rider rider) {
      return heading == rider.heading() && (rider.origin - floor) * heading > 0;
    }

    double bid(Rider rider) {
      double detour = busy && !approaches(rider) ? 20 : 0;
      return flightTime(rider.origin) + (detour + DOOR_TIME * backlog());
    }

    void assign(Rider rider) {
      stops[rider.origin].waiting(rider.heading()).add(rider);
      if (!busy) {
        busy = true;
        expect(new Landing(this), 0);
      }
    }

    void expect(Event event, double delay) { tower.agenda.schedule(event, delay); }

    int unload() {
      Queue leaving = stops[floor].leaving;
      int count = leaving.size;
      for (int i = 0; i < count; i++) tower.noteDelivery(leaving.take());
      aboard -= count;
      return count;
    }

    int board() {
      Queue waiting = stops[floor].waiting(heading);
      int count = 0;
      while (!isFull() && !waiting.isEmpty()) {
        Rider rider = waiting.take();
        tower.noteBoarding(rider);
        stops[rider.goal].leaving.add(rider);
        aboard++;
        count++;
      }
      return count;
    }

    void turn() { heading = -heading; }

    void land() {
      int left = unload();
      if (nextStop() < 0 && stops[floor].waiting(heading).isEmpty()) turn();
      expect(new Closing(this), DOOR_TIME + STEP_TIME * (left + board()));
    }

    void depart() {
      int target = nextStop();
      if (target >= 0) travelTo(target);
      else if (backlog() > 0) expect(new Landing(this), 0);
      else busy = false;
    }

    void travelTo(int target) {
      expect(new Landing(this), flightTime(target));
      travelled += distance(floor, target);
      floor = target;
    }
  }

  static final class Tower {
    final Random random = new Random();
    final Agenda agenda = new Agenda();
    final Tally waits = new Tally(), journeys = new Tally();
    final Car[] cars = new Car[CAR_COUNT];
    private int admitted;

    Tower() {
      for (int i = 0; i < CAR_COUNT; i++) cars[i] = new Car(this);
    }

    int pickFloor() { return random.below(3) == 0 ? 0 : random.below(FLOOR_COUNT); }

    Rider newRider() {
      int origin = pickFloor();
      int goal = pickFloor();
      while (goal == origin) goal = pickFloor();
      return new Rider(origin, goal, agenda.now);
    }

    Car bestCar(Rider rider) {
      Car best = null;
      double lowest = 0;
      for (Car car : cars) {
        double bid = car.bid(rider);
        if (best == null || bid < lowest) {
          best = car;
          lowest = bid;
        }
      }
      return best;
    }

    void admitRider() {
      Rider rider = newRider();
      bestCar(rider).assign(rider);
      admitted++;
      if (admitted < RIDER_COUNT) agenda.schedule(new Arrival(), 9 * random.fraction());
    }

    void noteBoarding(Rider rider) { waits.add(agenda.now - rider.calledAt); }
    void noteDelivery(Rider rider) { journeys.add(agenda.now - rider.calledAt); }

    void run() {
      agenda.schedule(new Arrival(), 0);
      while (!agenda.isEmpty()) agenda.advance().fire(this);
    }
  }

  static long work() {
    Tower tower = new Tower();
    tower.run();
    long checksum = tower.journeys.count + tower.waits.digest() + tower.journeys.digest();
    for (Car car : tower.cars) checksum = (checksum * 31 + car.travelled) % 1000000007;
    return checksum;
  }

  public static void main(String[] args) {
    Harness.measure(args, Elevators::work, 852013143L);
  }
}

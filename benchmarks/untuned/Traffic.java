// Drones and balloons that collide in a box of air, found through a grid in a balanced tree.
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

public final class Traffic {
  static final double SIDE = 48;
  static final double CELL_SIDE = 4;
  static final double TICK = 0.125;

  static long mix(long sum, long n) { return (sum * 31 + n) % 1000000007; }

  record Vector(double x, double y, double z) {
    Vector plus(Vector other) { return new Vector(x + other.x, y + other.y, z + other.z); }
    Vector minus(Vector other) { return new Vector(x - other.x, y - other.y, z - other.z); }
    Vector times(double factor) { return new Vector(x * factor, y * factor, z * factor); }
    double dot(Vector other) { return x * other.x + y * other.y + z * other.z; }
    double length() { return Math.sqrt(dot(this)); }
    Vector limited(double most) {
      double length = length();
      return length > most ? times(most / length) : this;
    }
  }

  static final class Random {
    private long state;

    Random(long seed) { state = seed; }
    double fraction() { state = state * 48271 % 2147483647; return state / 2147483647.0; }
    double between(double low, double high) { return low + (high - low) * fraction(); }
    Vector point(double low, double high) {
      return new Vector(between(low, high), between(low, high), between(low, high));
    }
  }

  record Cell(int column, int row, int layer) implements Comparable<Cell> {
    static int index(double coordinate) { return (int) Math.floor(coordinate / CELL_SIDE); }
    static Cell at(Vector point) {
      return new Cell(index(point.x), index(point.y), index(point.z));
    }
    @Override public int compareTo(Cell other) {
      if (column != other.column) return column - other.column;
      if (row != other.row) return row - other.row;
      return layer - other.layer;
    }
  }

  /** A node of an AVL tree. What changes a subtree yields its new root. */
  static final class Node<K, V> {
    final K key;
    V value;
    Node<K, V> left;
    Node<K, V> right;
    int height = 1;

    Node(K key, V value) { this.key = key; this.value = value; }
    static int heightOf(Node<?, ?> node) { return node == null ? 0 : node.height; }
    int tilt() { return heightOf(left) - heightOf(right); }
    Node<K, V> measured() {
      height = 1 + heightOf(tilt() > 0 ? left : right);
      return this;
    }
    Node<K, V> rotatedLeft() {
      var top = right;
      right = top.left;
      top.left = measured();
      return top.measured();
    }
    Node<K, V> rotatedRight() {
      var top = left;
      left = top.right;
      top.right = measured();
      return top.measured();
    }
    Node<K, V> balanced() {
      int tilt = tilt();
      if (tilt > 1) {
        if (left.tilt() < 0) left = left.rotatedLeft();
        return rotatedRight();
      }
      if (tilt < -1) {
        if (right.tilt() > 0) right = right.rotatedRight();
        return rotatedLeft();
      }
      return measured();
    }
    void each(BiConsumer<K, V> visit) {
      if (left != null) left.each(visit);
      visit.accept(key, value);
      if (right != null) right.each(visit);
    }
  }

  static final class Tree<K extends Comparable<K>, V> {
    private Node<K, V> root;

    V get(K key) {
      var node = root;
      while (node != null) {
        int order = key.compareTo(node.key);
        if (order == 0) return node.value;
        node = order < 0 ? node.left : node.right;
      }
      return null;
    }
    private Node<K, V> putBelow(Node<K, V> node, K key, V value) {
      if (node == null) return new Node<>(key, value);
      int order = key.compareTo(node.key);
      if (order < 0) node.left = putBelow(node.left, key, value);
      else if (order > 0) node.right = putBelow(node.right, key, value);
      else node.value = value;
      return node.balanced();
    }
    void put(K key, V value) { root = putBelow(root, key, value); }
    void each(BiConsumer<K, V> visit) { if (root != null) root.each(visit); }
  }

  interface Pilot {
    Vector acceleration(Body body);
  }

  static final class DronePilot implements Pilot {
    private final Random random;
    private Vector target;

    DronePilot(Random random) { this.random = random; target = random.point(4, 44); }
    @Override public Vector acceleration(Body body) {
      Vector way = target.minus(body.position);
      if (way.length() < 3) target = random.point(4, 44);
      return way.limited(9).minus(body.velocity).limited(5);
    }
  }

  record BalloonPilot(double altitude) implements Pilot {
    @Override public Vector acceleration(Body body) {
      Vector wind = new Vector((body.position.z - 24) * 0.25, 1, 0);
      Vector lift = new Vector(0, 0, (altitude - body.position.z) * 0.3);
      return wind.minus(body.velocity).times(0.4).plus(lift);
    }
  }

  static double rebound(double place, double speed) {
    return (place < 0 && speed < 0) || (place > SIDE && speed > 0) ? speed * -0.8 : speed;
  }

  static final class Body {
    Vector position;
    Vector velocity;
    final double radius;
    final Pilot pilot;
    final double mass;
    double travelled;
    double damage;

    Body(Vector position, Vector velocity, double radius, Pilot pilot) {
      this.position = position;
      this.velocity = velocity;
      this.radius = radius;
      this.pilot = pilot;
      mass = radius * radius * radius;
    }
    Vector lowCorner() { return position.minus(new Vector(radius, radius, radius)); }
    Vector highCorner() { return position.plus(new Vector(radius, radius, radius)); }
    double energy() { return 0.5 * mass * velocity.dot(velocity); }
    void steer() { velocity = velocity.plus(pilot.acceleration(this).times(TICK)); }
    void stayInside() {
      Vector at = position;
      Vector speed = velocity;
      velocity = new Vector(rebound(at.x, speed.x), rebound(at.y, speed.y), rebound(at.z, speed.z));
    }
    void advance() {
      Vector step = velocity.times(TICK);
      position = position.plus(step);
      travelled += step.length();
    }
    void push(Vector impulse) {
      velocity = velocity.plus(impulse.times(1 / mass));
      damage += impulse.length();
    }
    boolean touches(Body other) {
      return position.minus(other.position).length() < radius + other.radius;
    }
    boolean approaches(Body other) {
      return velocity.minus(other.velocity).dot(other.position.minus(position)) > 0;
    }
    void bounceOff(Body other) {
      Vector gap = other.position.minus(position);
      Vector normal = gap.times(1 / gap.length());
      double closing = velocity.minus(other.velocity).dot(normal);
      double strength = 1.9 * closing / (1 / mass + 1 / other.mass);
      push(normal.times(-strength));
      other.push(normal.times(strength));
    }
  }

  record Occupant(Body body, Occupant next) {
    void each(Consumer<Body> visit) { visit.accept(body); if (next != null) next.each(visit); }
    void eachPair(BiConsumer<Body, Body> visit) {
      if (next == null) return;
      next.each(other -> visit.accept(body, other));
      next.eachPair(visit);
    }
  }

  static final class Grid {
    private final Tree<Cell, Occupant> cells = new Tree<>();

    void enter(Cell cell, Body body) { cells.put(cell, new Occupant(body, cells.get(cell))); }
    void add(Body body) {
      Cell low = Cell.at(body.lowCorner());
      Cell high = Cell.at(body.highCorner());
      for (int column = low.column; column <= high.column; column++) {
        for (int row = low.row; row <= high.row; row++) {
          for (int layer = low.layer; layer <= high.layer; layer++) {
            enter(new Cell(column, row, layer), body);
          }
        }
      }
    }
    void eachNearPair(BiConsumer<Body, Body> visit) {
      cells.each((cell, occupants) -> occupants.eachPair(visit));
    }
  }

  static Body randomBody(Random random, int index) {
    Vector position = random.point(2, 46);
    Vector velocity = random.point(-4, 4);
    return index % 4 == 0
        ? new Body(position, velocity, random.between(1.2, 2), new BalloonPilot(position.z))
        : new Body(position, velocity, random.between(0.5, 1), new DronePilot(random));
  }

  static final class Airspace {
    private final Body[] bodies;
    private int collisions;

    Airspace(Body[] bodies) { this.bodies = bodies; }
    /** A pair may share several cells, but after one bounce it no longer approaches. */
    void meet(Body first, Body second) {
      if (first.touches(second) && first.approaches(second)) {
        first.bounceOff(second);
        collisions++;
      }
    }
    void step() {
      Grid grid = new Grid();
      for (Body body : bodies) {
        body.steer();
        body.stayInside();
        body.advance();
        grid.add(body);
      }
      grid.eachNearPair(this::meet);
    }
    long checksum() {
      long sum = collisions;
      for (Body body : bodies) {
        sum = mix(sum, (long) Math.floor((body.travelled + body.damage + body.energy()) * 1000));
      }
      return sum;
    }
  }

  static long work() {
    Random random = new Random(31415);
    Body[] bodies = new Body[200];
    Arrays.setAll(bodies, index -> randomBody(random, index));
    Airspace airspace = new Airspace(bodies);
    for (int i = 0; i < 20; i++) airspace.step();
    return airspace.checksum();
  }

  public static void main(String[] args) { Harness.measure(args, Traffic::work, 219861074L); }
}

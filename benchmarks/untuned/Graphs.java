// Dominators, components and loops of generated control-flow graphs, on collections of its own.
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

public final class Graphs {
  static long mix(long sum, long n) { return (sum * 31 + n) % 1000000007; }

  static final class Random {
    private long state;

    Random(long seed) { state = seed; }
    int below(int n) { state = state * 48271 % 2147483647; return (int) (state % n); }
  }

  static final class Vector<T> {
    private Object[] items = new Object[2];
    int size;

    boolean isEmpty() { return size == 0; }
    @SuppressWarnings("unchecked")
    T at(int i) { return (T) items[i]; }
    private void grow() { items = Arrays.copyOf(items, 2 * size); }
    void add(T item) {
      if (size == items.length) grow();
      items[size++] = item;
    }
    T removeLast() { return at(--size); }
    void each(Consumer<T> visit) { for (int i = 0; i < size; i++) visit.accept(at(i)); }
    void eachReversed(Consumer<T> visit) {
      for (int i = 1; i <= size; i++) visit.accept(at(size - i));
    }
    <R> R fold(R start, BiFunction<R, T, R> combine) {
      var result = new Object() { R value = start; };
      each(item -> result.value = combine.apply(result.value, item));
      return result.value;
    }
    T detect(Predicate<T> test) {
      for (int i = 0; i < size; i++) if (test.test(at(i))) return at(i);
      return null;
    }
  }

  interface Hashed {
    int hash();
  }

  static final class Entry<K, V> {
    final K key;
    V value;

    Entry(K key, V value) { this.key = key; this.value = value; }
  }

  /** Keys are compared by identity. */
  static final class Dictionary<K extends Hashed, V> {
    private Vector<Entry<K, V>>[] buckets = newBuckets(4);
    int size;

    @SuppressWarnings("unchecked")
    private static <T> Vector<T>[] newBuckets(int count) {
      Vector<T>[] buckets = (Vector<T>[]) new Vector<?>[count];
      Arrays.setAll(buckets, i -> new Vector<T>());
      return buckets;
    }
    private Vector<Entry<K, V>> bucketOf(K key) { return buckets[key.hash() % buckets.length]; }
    private Entry<K, V> entryOf(K key) { return bucketOf(key).detect(entry -> entry.key == key); }
    boolean has(K key) { return entryOf(key) != null; }
    V get(K key) {
      var entry = entryOf(key);
      return entry == null ? null : entry.value;
    }
    void put(K key, V value) {
      var entry = entryOf(key);
      if (entry == null) insert(key, value);
      else entry.value = value;
    }
    V getOrMake(K key, Supplier<V> make) {
      if (!has(key)) insert(key, make.get());
      return get(key);
    }
    private void insert(K key, V value) {
      if (size >= 2 * buckets.length) rehash();
      bucketOf(key).add(new Entry<>(key, value));
      size++;
    }
    private void rehash() {
      var old = buckets;
      buckets = newBuckets(4 * old.length);
      for (var bucket : old) bucket.each(entry -> bucketOf(entry.key).add(entry));
    }
    void each(BiConsumer<K, V> visit) {
      for (var bucket : buckets) bucket.each(entry -> visit.accept(entry.key, entry.value));
    }
  }

  static final class IdentitySet<T extends Hashed> {
    private final Dictionary<T, Boolean> members = new Dictionary<>();

    int size() { return members.size; }
    boolean has(T item) { return members.has(item); }
    void add(T item) { members.put(item, true); }
    void each(Consumer<T> visit) { members.each((item, present) -> visit.accept(item)); }
  }

  static final class Partition<T extends Hashed> {
    private final Dictionary<T, T> parents = new Dictionary<>();

    T find(T item) {
      T parent = parents.get(item);
      if (parent == null) return item;
      T root = find(parent);
      parents.put(item, root);
      return root;
    }
    void mergeInto(T item, T root) { parents.put(find(item), root); }
  }

  static final class Block implements Hashed {
    final int id;
    final Vector<Block> successors = new Vector<>();
    final Vector<Block> predecessors = new Vector<>();
    int rank;
    Block dominator;

    Block(int id) { this.id = id; }
    @Override public int hash() { return id * 7919 % 65521; }
    void linkTo(Block target) { successors.add(target); target.predecessors.add(this); }
    Block commonDominator(Block other) {
      if (this == other) return this;
      if (rank < other.rank) return dominator.commonDominator(other);
      return commonDominator(other.dominator);
    }
    boolean dominates(Block other) {
      return other.rank < rank ? dominates(other.dominator) : this == other;
    }
  }

  /** Each construct starts at a given block, and yields the block at which it ends. */
  static final class Generator {
    private final Random random;
    private final Vector<Block> blocks = new Vector<>();

    Generator(Random random) { this.random = random; }
    Block fresh() { Block block = new Block(blocks.size); blocks.add(block); return block; }
    Block after(Block start) { Block block = fresh(); start.linkTo(block); return block; }
    Block sequence(Block start, int length, int depth) {
      Block last = start;
      for (int i = 0; i < length; i++) last = statement(last, depth);
      return last;
    }
    Block body(Block start, int depth) {
      return sequence(after(start), 1 + random.below(2), depth - 1);
    }
    Block branch(Block start, int arms, int depth) {
      Block meeting = fresh();
      for (int i = 0; i < arms; i++) body(start, depth).linkTo(meeting);
      return meeting;
    }
    Block repeat(Block start, int depth) {
      Block header = after(start);
      body(header, depth).linkTo(header);
      return after(header);
    }
    Block jump(Block start) {
      int distance = random.below(12) % blocks.size;
      start.linkTo(blocks.at(blocks.size - (distance + 1)));
      return after(start);
    }
    Block statement(Block start, int depth) {
      int choice = depth == 0 ? 9 : random.below(10);
      if (choice < 3) return branch(start, 2, depth);
      if (choice < 4) return branch(start, 4, depth);
      if (choice < 7) return repeat(start, depth);
      if (choice < 8) return jump(start);
      return after(start);
    }
    Block procedure() { Block entry = fresh(); sequence(after(entry), 12, 3); return entry; }
  }

  static final class Loop {
    final Block header;
    Loop outer;
    int size = 1;

    Loop(Block header) { this.header = header; }
    int depth() { return outer == null ? 1 : outer.depth() + 1; }
    void addBlock() { size++; }
    void addLoop(Loop inner) { inner.outer = this; size += inner.size; }
  }

  static final class Analysis {
    private final Block entry;
    private final Vector<Block> postorder = new Vector<>();
    private final Dictionary<Block, IdentitySet<Block>> frontiers = new Dictionary<>();
    private final Dictionary<Block, Loop> loops = new Dictionary<>();

    Analysis(Block entry) { this.entry = entry; }
    void number(Block block, IdentitySet<Block> seen) {
      seen.add(block);
      block.successors.each(next -> { if (!seen.has(next)) number(next, seen); });
      block.rank = postorder.size;
      postorder.add(block);
    }
    Block bestDominator(Block block) {
      return block.predecessors.fold(null, (best, source) -> {
        if (source.dominator == null) return best;
        return best == null ? source : best.commonDominator(source);
      });
    }
    boolean refineDominators() {
      boolean[] changed = {false};
      postorder.eachReversed(block -> {
        Block best = block == entry ? entry : bestDominator(block);
        if (best != block.dominator) { block.dominator = best; changed[0] = true; }
      });
      return changed[0];
    }
    void extendFrontiers(Block source, Block block) {
      for (Block runner = source; runner != block.dominator; runner = runner.dominator) {
        frontiers.getOrMake(runner, IdentitySet::new).add(block);
      }
    }
    void findFrontiers() {
      postorder.each(block -> block.predecessors.each(source -> extendFrontiers(source, block)));
    }
    void gather(Block block, Vector<Block> component, IdentitySet<Block> seen) {
      if (seen.has(block)) return;
      seen.add(block);
      component.add(block);
      block.predecessors.each(source -> gather(source, component, seen));
    }
    Vector<Vector<Block>> components() {
      var found = new Vector<Vector<Block>>();
      var seen = new IdentitySet<Block>();
      postorder.eachReversed(block -> {
        var component = new Vector<Block>();
        gather(block, component, seen);
        if (!component.isEmpty()) found.add(component);
      });
      return found;
    }
    void collapseLoop(Block header, Vector<Block> pending, Partition<Block> partition) {
      Loop outer = new Loop(header);
      loops.put(header, outer);
      while (!pending.isEmpty()) {
        Block block = partition.find(pending.removeLast());
        if (block == header) continue;
        if (loops.has(block)) outer.addLoop(loops.get(block));
        else outer.addBlock();
        partition.mergeInto(block, header);
        block.predecessors.each(pending::add);
      }
    }
    /** Postorder meets inner loops before those around them. */
    void findLoops() {
      var partition = new Partition<Block>();
      postorder.each(header -> {
        var latches = new Vector<Block>();
        header.predecessors.each(source -> { if (header.dominates(source)) latches.add(source); });
        if (!latches.isEmpty()) collapseLoop(header, latches, partition);
      });
    }
    long checksum() {
      long[] sum = {postorder.fold(0L, (total, block) -> mix(total, block.dominator.id))};
      sum[0] = components().fold(sum[0], (total, component) -> mix(total, component.size));
      frontiers.each((block, frontier) -> {
        sum[0] = mix(sum[0], frontier.size());
        frontier.each(member -> sum[0] = mix(sum[0], block.id + member.id));
      });
      loops.each((header, found) -> sum[0] = mix(sum[0], found.size * found.depth()));
      return sum[0];
    }
    long run() {
      number(entry, new IdentitySet<>());
      while (refineDominators()) {}
      findFrontiers();
      findLoops();
      return checksum();
    }
  }

  static long work() {
    Random random = new Random(2718);
    long sum = 0;
    for (int i = 0; i < 8; i++) {
      sum = mix(sum, new Analysis(new Generator(random).procedure()).run());
    }
    return sum;
  }

  public static void main(String[] args) { Harness.measure(args, Graphs::work, 865042494L); }
}

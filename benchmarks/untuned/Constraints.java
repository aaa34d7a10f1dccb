// An incremental solver that narrows intervals, and drops weak constraints for strong ones.
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

public class Constraints {
  static final int REQUIRED = 3, STRONG = 2, MEDIUM = 1, WEAK = 0;
  static final int HORIZON = 1000, JOB_COUNT = 24, EDIT_COUNT = 105;

  static long mix(long hash, long n) { return (hash * 31 + n) % 1000000007; }

  static class Random {
    long state;

    Random(long seed) { state = seed; }

    int below(int limit) {
      state = state * 48271 % 2147483647;
      return (int) (state % limit);
    }
  }

  interface Combiner<T> {
    long combine(long result, T item);
  }

  static class Vector<T> {
    @SuppressWarnings("unchecked")
    private T[] items = (T[]) new Object[4];
    int size;

    static <T> Vector<T> of(List<T> items) {
      Vector<T> vector = new Vector<>();
      for (T item : items) vector.push(item);
      return vector;
    }

    boolean isEmpty() { return size == 0; }
    T at(int index) { return items[index]; }
    T last() { return items[size - 1]; }
    void grow() { items = Arrays.copyOf(items, 2 * size); }

    void push(T item) {
      if (size == items.length) grow();
      items[size++] = item;
    }

    T pop() { return items[--size]; }

    void forEach(Consumer<T> action) {
      for (int i = 0; i < size; i++) action.accept(items[i]);
    }

    boolean some(Predicate<T> test) {
      for (int i = 0; i < size; i++) {
        if (test.test(items[i])) return true;
      }
      return false;
    }

    long fold(long start, Combiner<T> combiner) {
      long result = start;
      for (int i = 0; i < size; i++) result = combiner.combine(result, items[i]);
      return result;
    }
  }

  record Change(Cell cell, long low, long high) {
    Change(Cell cell) { this(cell, cell.low, cell.high); }

    void undo() { cell.low = low; cell.high = high; }
  }

  static class Cell {
    final Solver solver;
    final Vector<Rule> watchers = new Vector<>();
    long low = 0, high = HORIZON;

    Cell(Solver solver) { this.solver = solver; }

    void atLeast(long bound) { if (bound > low) narrow(bound, high); }
    void atMost(long bound) { if (bound < high) narrow(low, bound); }

    void narrow(long low, long high) {
      if (low > high) {
        solver.hasConflict = true;
      } else {
        solver.trail.push(new Change(this));
        this.low = low;
        this.high = high;
        watchers.forEach(solver::enqueue);
      }
    }
  }

  abstract static class Constraint {
    final Vector<Cell> cells;

    Constraint(List<Cell> cells) { this.cells = Vector.of(cells); }

    abstract void propagate();
  }

  static class Within extends Constraint {
    final Cell cell;
    final long low, high;

    Within(Cell cell, long low, long high) {
      super(List.of(cell));
      this.cell = cell;
      this.low = low;
      this.high = high;
    }

    @Override void propagate() { cell.atLeast(low); cell.atMost(high); }
  }

  static class Precedes extends Constraint {
    final Cell first, second;
    final long gap;

    Precedes(Cell first, long gap, Cell second) {
      super(List.of(first, second));
      this.first = first;
      this.gap = gap;
      this.second = second;
    }

    @Override void propagate() {
      second.atLeast(first.low + gap);
      first.atMost(second.high - gap);
    }
  }

  static class Sum extends Constraint {
    final Vector<Cell> parts;
    final Cell total;

    Sum(List<Cell> parts, Cell total) {
      super(parts);
      cells.push(total);
      this.parts = Vector.of(parts);
      this.total = total;
    }

    @Override void propagate() {
      long low = parts.fold(0, (bound, part) -> bound + part.low);
      long high = parts.fold(0, (bound, part) -> bound + part.high);
      total.atLeast(low);
      total.atMost(high);
      parts.forEach(part -> {
        long othersLow = low - part.low, othersHigh = high - part.high;
        part.atLeast(total.low - othersHigh);
        part.atMost(total.high - othersLow);
      });
    }
  }

  static class Latest extends Constraint {
    final Vector<Cell> parts;
    final Cell result;

    Latest(List<Cell> parts, Cell result) {
      super(parts);
      cells.push(result);
      this.parts = Vector.of(parts);
      this.result = result;
    }

    @Override void propagate() {
      result.atLeast(parts.fold(0, (bound, part) -> Math.max(bound, part.low)));
      result.atMost(parts.fold(0, (bound, part) -> Math.max(bound, part.high)));
      parts.forEach(part -> part.atMost(result.high));
    }
  }

  static class Disjoint extends Constraint {
    final Job one, other;

    Disjoint(Job one, Job other) {
      super(List.of(one.start, one.finish, other.start, other.finish));
      this.one = one;
      this.other = other;
    }

    void order(Job first, Job second) {
      second.start.atLeast(first.finish.low);
      first.finish.atMost(second.start.high);
    }

    @Override void propagate() {
      if (!one.mayPrecede(other)) order(other, one);
      else if (!other.mayPrecede(one)) order(one, other);
    }
  }

  static class Rule {
    final Constraint constraint;
    final int strength;
    int mark;
    boolean isQueued, isMet;

    Rule(Constraint constraint, int strength) {
      this.constraint = constraint;
      this.strength = strength;
    }

    boolean yieldsTo(Rule other) { return strength < other.strength; }
    void attach() { constraint.cells.forEach(cell -> cell.watchers.push(this)); }

    /** Rules leave in the reverse order of their coming, so this one is the last watcher. */
    void detach() { constraint.cells.forEach(cell -> cell.watchers.pop()); }
  }

  static class Solver {
    final Vector<Rule> rules = new Vector<>(), agenda = new Vector<>();
    final Vector<Change> trail = new Vector<>();
    boolean hasConflict;
    int propagations;

    void enqueue(Rule rule) {
      if (!rule.isQueued) {
        rule.isQueued = true;
        agenda.push(rule);
      }
    }

    void settle() {
      while (!agenda.isEmpty()) {
        Rule rule = agenda.pop();
        rule.isQueued = false;
        if (!hasConflict) {
          propagations++;
          rule.constraint.propagate();
        }
      }
    }

    void retract(Rule rule) {
      rule.detach();
      while (trail.size != rule.mark) trail.pop().undo();
    }

    void impose(Rule rule) {
      rules.push(rule);
      hasConflict = false;
      rule.mark = trail.size;
      rule.attach();
      enqueue(rule);
      settle();
      rule.isMet = !hasConflict;
      if (hasConflict) retract(rule);
    }

    Rule lift() {
      Rule rule = rules.pop();
      if (rule.isMet) retract(rule);
      return rule;
    }

    Vector<Rule> liftWhile(Predicate<Rule> test) {
      Vector<Rule> lifted = new Vector<>();
      while (!rules.isEmpty() && test.test(rules.last())) lifted.push(lift());
      return lifted;
    }

    void restore(Vector<Rule> lifted) {
      while (!lifted.isEmpty()) impose(lifted.pop());
    }

    /** The rules stay sorted by strength, so only the weaker ones are solved again. */
    Rule add(Constraint constraint, int strength) {
      Rule rule = new Rule(constraint, strength);
      Vector<Rule> lifted = liftWhile(other -> other.yieldsTo(rule));
      impose(rule);
      restore(lifted);
      return rule;
    }

    void remove(Rule rule) {
      Vector<Rule> lifted = liftWhile(other -> other != rule);
      lift();
      restore(lifted);
    }

    boolean breaks(int strength) {
      return rules.some(rule -> rule.strength == strength && !rule.isMet);
    }
  }

  static class Job {
    final Cell start, length, finish;

    Job(Solver solver, int shortest) {
      start = new Cell(solver);
      length = new Cell(solver);
      finish = new Cell(solver);
      solver.add(new Within(length, shortest, 2 * shortest), REQUIRED);
      solver.add(new Sum(List.of(start, length), finish), REQUIRED);
    }

    boolean mayPrecede(Job other) { return finish.low <= other.start.high; }
    long digest() { return mix(mix(start.low, length.high), finish.high); }
  }

  static Vector<Job> newPlan(Solver solver, Random random) {
    Vector<Job> jobs = new Vector<>();
    Cell deadline = new Cell(solver);
    for (int i = 0; i < JOB_COUNT; i++) {
      Job job = new Job(solver, 10 + random.below(30));
      if (i > 2) {
        Job earlier = jobs.at(random.below(i - 1));
        solver.add(new Precedes(earlier.finish, random.below(10), job.start), REQUIRED);
        solver.add(new Disjoint(jobs.last(), job), REQUIRED);
      }
      jobs.push(job);
    }
    List<Cell> finishes = IntStream.range(0, JOB_COUNT).mapToObj(i -> jobs.at(i).finish).toList();
    solver.add(new Latest(finishes, deadline), REQUIRED);
    solver.add(new Within(deadline, 0, 600), STRONG);
    return jobs;
  }

  static Constraint randomWish(Vector<Job> jobs, Random random) {
    int index = random.below(JOB_COUNT - 1), time = random.below(500), kind = random.below(4);
    Job job = jobs.at(index), later = jobs.at(Math.min(JOB_COUNT - 1, index + 1 + random.below(5)));
    return switch (kind) {
      case 0 -> new Within(job.start, time, time + 40);
      case 1 -> new Precedes(job.finish, time / 10, later.start);
      case 2 -> new Disjoint(job, later);
      default -> new Within(job.length, 25, 25 + time / 10);
    };
  }

  static long work() {
    Solver solver = new Solver();
    Random random = new Random(77);
    Vector<Rule> wishes = new Vector<>();
    Vector<Job> jobs = newPlan(solver, random);
    int[] strengths = {WEAK, MEDIUM, STRONG};
    long hash = 0;
    for (int edit = 1; edit <= EDIT_COUNT; edit++) {
      Constraint wish = randomWish(jobs, random);
      wishes.push(solver.add(wish, strengths[random.below(3)]));
      if (edit % 3 == 0) solver.remove(wishes.at(edit / 3 - 1));
      if (solver.breaks(MEDIUM)) hash = mix(hash, edit);
      hash = jobs.fold(hash, (result, job) -> mix(result, job.digest()));
    }
    return mix(hash, solver.propagations);
  }

  public static void main(String[] args) {
    Harness.measure(args, Constraints::work, 949700128L);
  }
}

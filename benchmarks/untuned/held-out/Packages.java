/* A backtracking search for versions of packages that can be installed together. */
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

public final class Packages {
  static final int PACKAGE_COUNT = 70, VERSION_COUNT = 8, REQUEST_COUNT = 60, ATTEMPT_LIMIT = 400;

  static final class Dice {
    private long state;

    Dice(long seed) { state = seed; }

    int roll(int sides) {
      state = state * 69621 % 2147483647;
      return (int) (state % sides);
    }
  }

  // Each change leaves an action that takes it back.
  static final class Journal {
    private final List<Runnable> undos = new ArrayList<>();

    int mark() { return undos.size(); }
    void record(Runnable undo) { undos.add(undo); }
    void rewind(int mark) { while (undos.size() > mark) undos.remove(undos.size() - 1).run(); }
  }

  interface Range { boolean allows(int version); }

  record AtLeast(int least) implements Range {
    public boolean allows(int version) { return version >= least; }
  }

  record Below(int bound) implements Range {
    public boolean allows(int version) { return version < bound; }
  }

  record Skipping(int broken) implements Range {
    public boolean allows(int version) { return version != broken; }
  }

  record Both(Range first, Range second) implements Range {
    public boolean allows(int version) { return first.allows(version) && second.allows(version); }
  }

  interface Rule {
    boolean impose(Solver solver);
    void eachNeeded(Consumer<Package> visit);
  }

  record Dependency(Package target, Range range) implements Rule {
    public boolean impose(Solver solver) {
      solver.require(target);
      return target.narrow(range, solver.journal);
    }

    public void eachNeeded(Consumer<Package> visit) { visit.accept(target); }
  }

  // It limits a package's versions, but does not ask for the package.
  record Compatibility(Package target, Range range) implements Rule {
    public boolean impose(Solver solver) { return target.narrow(range, solver.journal); }
    public void eachNeeded(Consumer<Package> visit) {}
  }

  static final class Release {
    final int version, bytes;
    private final List<Rule> rules;
    private boolean excluded;

    Release(int version, int bytes, List<Rule> rules) {
      this.version = version;
      this.bytes = bytes;
      this.rules = rules;
    }

    boolean isOpen() { return !excluded; }
    void exclude() { excluded = true; }
    void reopen() { excluded = false; }

    boolean impose(Solver solver) {
      for (Rule rule : rules) {
        if (!rule.impose(solver)) return false;
      }
      return true;
    }

    void eachNeeded(Consumer<Package> visit) { rules.forEach(rule -> rule.eachNeeded(visit)); }
  }

  static final class Package {
    final List<Release> releases;
    private boolean required;
    private Release chosen;
    private int remaining;

    Package(List<Release> releases) {
      this.releases = releases;
      remaining = releases.size();
    }

    boolean isRequired() { return required; }
    boolean isDecided() { return chosen != null; }
    Release choice() { return chosen; }
    int freedom() { return remaining; }

    private void strike(Release release, Journal journal) {
      release.exclude();
      remaining--;
      journal.record(() -> { release.reopen(); remaining++; });
    }

    void require(Journal journal) {
      required = true;
      journal.record(() -> required = false);
    }

    void choose(Release release, Journal journal) {
      chosen = release;
      journal.record(() -> chosen = null);
    }

    boolean narrow(Range range, Journal journal) {
      if (isDecided()) return range.allows(chosen.version);
      for (Release release : releases) {
        if (release.isOpen() && !range.allows(release.version)) strike(release, journal);
      }
      return remaining > 0 || !required;
    }
  }

  // Rules point only at earlier packages, so dependencies have no cycles.
  static final class Registry {
    private final Dice dice;
    private final List<Package> packages = new ArrayList<>();

    Registry(Dice dice) { this.dice = dice; }
    Package pick() { return packages.get(dice.roll(packages.size())); }

    Range newRange(int version) {
      return switch (dice.roll(4)) {
        case 0 -> new Skipping(dice.roll(VERSION_COUNT));
        case 1 -> new AtLeast(version - dice.roll(4));
        case 2 -> new Below(version + 1 + dice.roll(4));
        default -> new Both(new AtLeast(version - 2), new Below(version + 2));
      };
    }

    Rule newRule(int version) {
      Package target = pick();
      Range range = newRange(version);
      return dice.roll(4) == 0 ? new Compatibility(target, range) : new Dependency(target, range);
    }

    Release newRelease(int version) {
      List<Rule> rules = new ArrayList<>();
      int ruleCount = packages.size() < 4 ? 0 : 2 + dice.roll(3);
      for (int i = 0; i < ruleCount; i++) rules.add(newRule(version));
      return new Release(version, 100 + dice.roll(900), rules);
    }

    void publish() {
      List<Release> newestFirst = new ArrayList<>();
      for (int age = 1; age <= VERSION_COUNT; age++) {
        newestFirst.add(newRelease(VERSION_COUNT - age));
      }
      packages.add(new Package(newestFirst));
    }

    Release newRequest() {
      List<Rule> rules = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Package target = pick();
        rules.add(new Dependency(target, new AtLeast(dice.roll(4))));
      }
      return new Release(0, 0, rules);
    }
  }

  static final class Solver {
    final Journal journal = new Journal();
    private final List<Package> wanted = new ArrayList<>();
    private int attempts;

    int effort() { return attempts; }

    void require(Package pkg) {
      if (pkg.isRequired()) return;
      pkg.require(journal);
      wanted.add(pkg);
      journal.record(() -> wanted.remove(wanted.size() - 1));
    }

    Package tightest() {
      Package best = null;
      for (Package pkg : wanted) {
        if (!pkg.isDecided() && (best == null || pkg.freedom() < best.freedom())) best = pkg;
      }
      return best;
    }

    boolean attempt(Package pkg, Release release) {
      int mark = journal.mark();
      attempts++;
      pkg.choose(release, journal);
      if (satisfy(release)) return true;
      journal.rewind(mark);
      return false;
    }

    boolean rejects(Package pkg, Release release) {
      return !(release.isOpen() && attempts < ATTEMPT_LIMIT && attempt(pkg, release));
    }

    boolean search() {
      Package pkg = tightest();
      if (pkg == null) return true;
      for (Release release : pkg.releases) {
        if (!rejects(pkg, release)) return true;
      }
      return false;
    }

    boolean satisfy(Release release) { return release.impose(this) && search(); }
    void reset() { journal.rewind(0); }
  }

  // A package is installed in the stage after the last of its dependencies.
  static final class Plan {
    private final Map<Package, Integer> stages = new HashMap<>();
    private int download;

    int weight() { return download; }

    int stageAfter(Release release) {
      int[] last = {0};
      release.eachNeeded(pkg -> last[0] = Math.max(last[0], stageOf(pkg)));
      return last[0] + 1;
    }

    int stageOf(Package pkg) {
      if (!stages.containsKey(pkg)) {
        stages.put(pkg, stageAfter(pkg.choice()));
        download += pkg.choice().bytes;
      }
      return stages.get(pkg);
    }
  }

  static int resolve(Release request) {
    Solver solver = new Solver();
    Plan plan = new Plan();
    int stages = solver.satisfy(request) ? plan.stageAfter(request) : 0;
    solver.reset();
    return stages * 1000 + plan.weight() + solver.effort();
  }

  static long work() {
    Registry registry = new Registry(new Dice(4711));
    for (int i = 0; i < PACKAGE_COUNT; i++) registry.publish();
    long checksum = 0;
    for (int i = 0; i < REQUEST_COUNT; i++) {
      checksum = (checksum * 31 + resolve(registry.newRequest())) % 1000000007;
    }
    return checksum;
  }

  public static void main(String[] args) {
    Harness.measure(args, Packages::work, 580868887L);
  }
}

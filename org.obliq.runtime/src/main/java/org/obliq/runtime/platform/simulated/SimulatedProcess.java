package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.RealPlatform;

/** The world as one simulated process sees it. */
public final class SimulatedProcess implements Platform {
  /** The time of day when every run begins. */
  private static final Instant DAWN = Instant.parse("2000-01-01T00:00:00Z");

  /** No real process has a mark that begins so. */
  private static final long MARKS = 0x51L << 56;

  public final String name;
  final Simulation simulation;
  final Set<Closeable> opened = new LinkedHashSet<>();
  boolean cutOff;
  boolean resetting;

  private final int number;
  private final long seed;
  private final Dice numbers;
  private final Dice numbersAside;
  private long secretsAt;
  private long secrets;
  private final Disk disk;
  private final Set<Long> retired = new HashSet<>();
  private final List<Watched<?>> watched = new ArrayList<>();
  private boolean alive = true;

  /** Nothing is collected unless {@link #collect} says so, which a real collector may also do. */
  private static final class Watched<T> implements Supplier<@Nullable T> {
    @Nullable T value;
    final @Nullable Runnable collected;

    Watched(T value, @Nullable Runnable collected) {
      this.value = value;
      this.collected = collected;
    }

    @Override
    public @Nullable T get() {
      return value;
    }
  }

  SimulatedProcess(Simulation simulation, String name, int number) {
    this.simulation = simulation;
    this.name = name;
    this.number = number;
    long earlier = simulation.processes.stream().filter(other -> other.name.equals(name)).count();
    this.seed = Dice.mix(Dice.mix(simulation.seed, name.hashCode()), earlier);
    this.numbers = new Dice(Dice.mix(seed, 1));
    this.numbersAside = new Dice(Dice.mix(seed, 2));
    this.disk = simulation.disk.seenBy(this);
  }

  public boolean isAlive() {
    return alive;
  }

  /** Ends it at once. Its connections close, and its locks are released. */
  public void kill() {
    alive = false;
    simulation.kill(this);
    List.copyOf(opened).forEach(Closing::quietly);
  }

  /**
   * Until {@link #heal}, its messages get nowhere. With {@code reset}, its connections break too.
   */
  public void cut(boolean reset) {
    cutOff = true;
    resetting = reset;
    for (Closeable each : List.copyOf(opened)) {
      if (reset && each instanceof SimulatedConnection connection) {
        connection.reset();
      }
    }
  }

  public boolean isCutOff() {
    return cutOff;
  }

  public void heal() {
    cutOff = false;
    resetting = false;
    for (SimulatedProcess process : simulation.processes) {
      for (Closeable each : process.opened) {
        if (each instanceof SimulatedConnection connection) {
          connection.wakeReader();
        }
      }
    }
  }

  /** Collects the values that the runtime watches and a test knows to be garbage. */
  public void collect(Predicate<Object> garbage) {
    for (Watched<?> entry : List.copyOf(watched)) {
      if (garbage.test(requireNonNull(entry.value))) {
        watched.remove(entry);
        entry.value = null;
        requireNonNull(entry.collected).run();
      }
    }
  }

  @Override
  public long nanoTime() {
    return simulation.clock.now();
  }

  @Override
  public long programTime() {
    return simulation.clock.programTime();
  }

  @Override
  public Instant now() {
    return DAWN.plusNanos(programTime());
  }

  /** What a debugger or a thread outside draws must not change what the program does. */
  @Override
  public long randomLong() {
    Task self = simulation.self();
    return self == null
        ? RealPlatform.INSTANCE.randomLong()
        : (self.standing.aside ? numbersAside : numbers).next();
  }

  /** By the step, so that an identity is the same in each run, whichever others have been drawn. */
  @Override
  public long secretLong() {
    Task self = simulation.self();
    if (self == null || simulation.isOpen()) {
      return RealPlatform.INSTANCE.secretLong();
    } else if (self.standing.aside) {
      return numbersAside.next();
    }
    secrets = secretsAt == simulation.ticks() ? secrets + 1 : 0;
    secretsAt = simulation.ticks();
    return Dice.mix(Dice.mix(seed, secretsAt), secrets);
  }

  @Override
  public long programSeed() {
    return Dice.mix(seed, 3);
  }

  @Override
  public void reachOut(String what) {
    simulation.director.reachOut(what);
  }

  @Override
  public void start(String name, Purpose purpose, Runnable work) {
    boolean ownLine = purpose == Purpose.FORK || purpose == Purpose.TOP_LEVEL;
    if (purpose == Purpose.OUTSIDE && simulation.isOpen()) {
      RealPlatform.INSTANCE.start(name, purpose, work);
    } else {
      withBaton(() -> simulation.spawn(this, ownLine, work));
    }
  }

  private void withBaton(Runnable action) {
    if (simulation.self() == null) {
      simulation.post(action);
    } else {
      action.run();
    }
  }

  @Override
  public Runnable waker() {
    Task self = simulation.self();
    return self == null ? RealPlatform.INSTANCE.waker() : self.waker;
  }

  @Override
  public void park(long nanos) {
    Task self = simulation.self();
    if (self == null) {
      RealPlatform.INSTANCE.park(nanos);
    } else {
      simulation.park(self, nanos);
    }
  }

  @Override
  public Runnable after(long nanos, Runnable action) {
    if (simulation.self() == null) {
      return RealPlatform.INSTANCE.after(nanos, () -> simulation.post(action));
    }
    Clock.Timer timer =
        simulation.clock.set(
            nanos,
            () -> {
              if (alive) {
                action.run();
              }
            });
    return () -> withBaton(() -> simulation.clock.cancel(timer));
  }

  @Override
  public <T> Supplier<@Nullable T> weakly(T value, @Nullable Runnable collected) {
    Watched<T> entry = new Watched<>(value, collected);
    if (collected != null) {
      withBaton(() -> watched.add(entry));
    }
    return entry;
  }

  @Override
  public void collectGarbage() {}

  @Override
  public Transport transport(Transport.Settings settings) {
    return simulation.network.seenBy(this, settings);
  }

  @Override
  public Disk disk() {
    return disk;
  }

  @Override
  public long processMark() {
    return MARKS + number;
  }

  @Override
  public void retire(long serial) {
    retired.add(serial);
  }

  /** As under {@code up}, the processes share a machine, except while one is cut off. */
  @Override
  public boolean hasEnded(long processMark, long serial) {
    long index = processMark - MARKS;
    if (index < 0 || index >= simulation.processes.size()) {
      return false;
    }
    SimulatedProcess other = simulation.processes.get((int) index);
    return reaches(other) && (!other.alive || other.retired.contains(serial));
  }

  boolean reaches(SimulatedProcess other) {
    return other == this || !(cutOff || other.cutOff);
  }

  @Override
  public void fault(Throwable thrown) {
    if (!simulation.isOver()) {
      simulation.director.fault(thrown);
    }
  }
}

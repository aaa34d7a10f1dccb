package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler. Only the thread that has the baton touches its state; it chooses the next task
 * itself, and hands the baton on. Any other thread goes through {@link #post}.
 */
public final class Simulation {
  /** Real threads are not starved for ever, and a program may count on that. */
  private static final long STARVED_NANOS = 10_000_000;

  private static final long STARVED_TICKS = 20_000;

  public final Clock clock = new Clock();
  final long seed;
  final Director director;
  final SimulatedNetwork network = new SimulatedNetwork(this);
  final OverlayDisk disk;
  final List<SimulatedProcess> processes = new ArrayList<>();

  /** Oldest first. */
  private final List<Task> ready = new ArrayList<>();

  private final Set<Task> begun = new LinkedHashSet<>();
  private final BlockingQueue<Runnable> posted = new LinkedBlockingQueue<>();
  private final CompletableFuture<Boolean> finished = new CompletableFuture<>();
  private volatile boolean over;
  private volatile boolean open;
  private final List<Runnable> afterHolds = new ArrayList<>();
  private int holds;
  private @Nullable Task running;
  private long ranks;
  private long ticks;
  private int stalled;

  /** Unwinds a task of a run that is over. Nothing in the runtime traps it. */
  private static final class Halt extends Error {
    private static final long serialVersionUID = 1;

    Halt() {
      super(null, null, false, false);
    }
  }

  /** The seed gives the data that looks random: identities, the programs' numbers, short lags. */
  public Simulation(long seed, Director director, DiskSnapshot files) {
    this.seed = seed;
    this.director = director;
    this.disk = new OverlayDisk(files);
  }

  /** Runs of one seed give a process of the same name the same random numbers. */
  public SimulatedProcess newProcess(String name) {
    SimulatedProcess process = new SimulatedProcess(this, name, processes.size());
    processes.add(process);
    return process;
  }

  /** Runs until {@link #end}, and then until every task has unwound. */
  public void run() {
    handTo(next());
    finished.join();
  }

  /** From any thread. Nothing has an effect from now on. */
  public void end() {
    over = true;
    post(() -> {});
  }

  public boolean isOver() {
    return over;
  }

  /** From any thread: has the action run with the baton. It must not wait. */
  public void post(Runnable action) {
    posted.add(action);
  }

  /** From now on threads outside may take part, so time no longer outruns the real clock. */
  public void openUp() {
    open = true;
  }

  public boolean isOpen() {
    return open;
  }

  /** The calling thread's task, or null for a thread outside. */
  public @Nullable Task self() {
    Task task = Thread.currentThread() instanceof Carrier carrier ? carrier.task : null;
    return task != null && task.process.simulation == this ? task : null;
  }

  /** A rank after all others. */
  public long lastRank() {
    return ++ranks;
  }

  public boolean hasStalledTasks() {
    return stalled > 0;
  }

  Task spawn(SimulatedProcess process, boolean ownLine, Runnable work) {
    Task task = new Task(process, work);
    Task parent = running;
    if (parent != null) {
      task.standing.copy(parent.standing);
      task.standing.strand = Dice.mix(parent.standing.point(), parent.children++);
    }
    if (ownLine || parent == null) {
      task.standing.rank = lastRank();
      task.standing.weight = Double.NaN;
    }
    makeReady(task);
    return task;
  }

  private void makeReady(Task task) {
    if (task.process.isAlive()) {
      task.state = Task.State.READY;
      task.readyAtTime = clock.now();
      task.readyAtTick = ticks;
      ready.add(task);
    }
  }

  void wake(Task task) {
    if (self() == null) {
      post(() -> unpark(task));
    } else {
      unpark(task);
    }
  }

  /** With the baton: ends a task's current or next park. */
  public void unpark(Task task) {
    if (task.state == Task.State.PARKED) {
      makeReady(task);
    } else {
      task.permit = true;
    }
  }

  void park(Task task, long nanos) {
    if (task.permit && !over) {
      task.permit = false;
      return;
    }
    task.state = Task.State.PARKED;
    Clock.Timer timer = nanos >= Clock.FAR ? null : clock.set(nanos, () -> unpark(task));
    task.timer = timer;
    switchFrom(task);
    task.permit = false;
    task.timer = null;
    if (timer != null) {
      clock.cancel(timer);
    }
  }

  /** Lets time pass for some work of the running task, and says whether anything else is due. */
  public boolean spend(long nanos) {
    ticks++;
    clock.advanceTo(clock.now() + nanos);
    return over || clock.isDue() || (!ready.isEmpty() && isStarved(ready.get(0)));
  }

  /** Lets the director choose again. The calling task may be the one chosen. */
  public void offerSwitch(Task task) {
    makeReady(task);
    switchFrom(task);
  }

  /** Takes a ready task out of the running for a while. */
  public void stall(Task task, long nanos) {
    ready.remove(task);
    task.state = Task.State.STALLED;
    stalled++;
    clock.after(
        nanos,
        () -> {
          stalled--;
          makeReady(task);
        });
  }

  /** Its tasks never run again, not even to clean up. They unwind when the run is over. */
  void kill(SimulatedProcess process) {
    ready.removeIf(task -> task.process == process);
  }

  /**
   * Stops the program and its time, until each hold has had its {@link #release}. Only tasks that
   * stand {@link Standing#aside} run meanwhile, and the director is not asked.
   */
  public void hold() {
    holds++;
  }

  public void release() {
    holds--;
  }

  public boolean isHeld() {
    return holds > 0;
  }

  /** Runs the action now, or else when the program goes on. */
  public void unlessHeld(Runnable action) {
    if (isHeld()) {
      afterHolds.add(action);
    } else {
      action.run();
    }
  }

  /** With the baton: holds the program while a task works for a debugger. */
  public void startAside(SimulatedProcess process, Runnable work) {
    hold();
    Task task =
        new Task(
            process,
            () -> {
              try {
                work.run();
              } finally {
                release();
              }
            });
    task.standing.aside = true;
    makeReady(task);
  }

  /** Makes what a debugger has set going a part of the program. */
  public void adoptAside() {
    Stream.concat(begun.stream(), ready.stream())
        .filter(task -> task != running)
        .forEach(task -> task.standing.aside = false);
  }

  long ticks() {
    return ticks;
  }

  private void switchFrom(Task task) {
    Task next = over ? task : next();
    if (next != task) {
      Carrier own = requireNonNull(task.carrier);
      handTo(next);
      own.awaitBaton();
    }
    if (over) {
      throw new Halt();
    }
  }

  /** Null when the run is over, and every task has unwound. */
  private @Nullable Task next() {
    try {
      while (!over) {
        Task task = look();
        if (task != null && !over) {
          task.state = Task.State.RUNNING;
          running = task;
          return task;
        }
      }
    } catch (RuntimeException | Error thrown) {
      director.fault(thrown);
      over = true;
    }
    return begun.isEmpty() ? null : begun.iterator().next();
  }

  private @Nullable Task look() {
    for (Runnable action = posted.poll(); action != null; action = posted.poll()) {
      action.run();
    }
    if (over) {
      return null;
    } else if (isHeld()) {
      return lookAside();
    } else if (!afterHolds.isEmpty()) {
      afterHolds.remove(0).run();
      return null;
    }
    clock.fire();
    if (ready.isEmpty()) {
      idle();
      return null;
    }
    Task task = ready.get(0);
    if (isStarved(task)) {
      director.starved(task);
    } else {
      task = director.choose(ready);
    }
    if (task != null) {
      ready.remove(ready.lastIndexOf(task));
      task.standing.turns++;
      task.children = 0;
      task.hasMail = false;
      task.considered = false;
      clock.advanceTo(task.notBefore);
    }
    return task;
  }

  private boolean isStarved(Task task) {
    return clock.now() - task.readyAtTime > STARVED_NANOS
        || ticks - task.readyAtTick > STARVED_TICKS;
  }

  private void idle() {
    director.idle();
    if (ready.isEmpty() && !over && !isHeld()) {
      long start = System.nanoTime();
      long wait = clock.untilNext();
      if (open && awaitPost(wait)) {
        clock.advanceTo(clock.now() + Math.min(wait, System.nanoTime() - start));
      } else {
        clock.jump();
      }
    }
  }

  private @Nullable Task lookAside() {
    for (Task task : ready) {
      if (task.standing.aside) {
        ready.remove(task);
        return task;
      }
    }
    Task sleeper =
        begun.stream()
            .filter(
                task ->
                    task.standing.aside && task.timer != null && task.state == Task.State.PARKED)
            .min(Comparator.comparing(task -> requireNonNull(task.timer)))
            .orElse(null);
    long until = sleeper == null ? Clock.FAR : requireNonNull(sleeper.timer).deadline();
    if (!awaitPost(until - clock.now()) && sleeper != null) {
      clock.advanceTo(until);
      unpark(sleeper);
    }
    return null;
  }

  private boolean awaitPost(long nanos) {
    try {
      Runnable action = posted.poll(nanos, TimeUnit.NANOSECONDS);
      if (action != null) {
        action.run();
      }
      return action != null;
    } catch (InterruptedException e) {
      over = true;
      return true;
    }
  }

  private void handTo(@Nullable Task next) {
    if (next == null) {
      finished.complete(true);
      return;
    }
    Carrier carrier = next.carrier;
    if (carrier == null) {
      try {
        carrier = begin(next, Carrier.take());
      } catch (OutOfMemoryError noMoreThreads) {
        director.fault(noMoreThreads);
        over = true;
        handTo(next());
        return;
      }
    }
    carrier.takeOver();
  }

  private Carrier begin(Task task, Carrier carrier) {
    task.carrier = carrier;
    carrier.task = task;
    begun.add(task);
    return carrier;
  }

  /** Runs a task to its end. A next one that has not begun gets the same carrier. */
  void carry(Carrier carrier, Task task) {
    try {
      task.work.run();
    } catch (RuntimeException | Error thrown) {
      task.process.fault(thrown);
    }
    task.state = Task.State.ENDED;
    begun.remove(task);
    Task next = next();
    carrier.task = null;
    if (next != null && next.carrier == null) {
      begin(next, carrier);
    } else {
      handTo(next);
    }
  }
}

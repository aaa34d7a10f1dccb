package org.obliq.runtime.simulation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.platform.simulated.Clock;
import org.obliq.runtime.platform.simulated.SimulatedProcess;
import org.obliq.runtime.platform.simulated.Simulation;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.simulation.schedule.Pending;
import org.obliq.runtime.simulation.story.Chronicle;
import org.obliq.runtime.simulation.story.Event;
import org.obliq.runtime.thread.Guards;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.thread.TimeLimit;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Value;

/** Turns what the program's threads do into steps: each costs time, and lets others run. */
final class Stepper implements StepObserver {
  private static final long STEP_NANOS = 20;

  /** Steps cost twice as much after so many without a wait, so a busy loop lets timers come. */
  private static final long STEPS_PER_DOUBLING = 2_000_000;

  /** A turn of {@code loop} counts for more, since other loops end by themselves. */
  private static final int BUSY_PER_TURN = 60;

  private static final int MOST_DOUBLINGS = 11;

  /** What a wait or a leg of a hop counts against the bound, as it takes so much longer. */
  private static final int STEPS_PER_WAIT = 100;

  private static final int WAITS_BETWEEN_LOOKS = 1024;
  private static final long SHORTEST_SPIN_NANOS = 1000;
  private static final int SPIN_PRECISION = 32;
  private static final int POLLS_PER_TURN_ASIDE = 1000;

  /** Libraries whose entries touch nothing that a thread could share. */
  private static final Set<String> PURE =
      Set.of("bool", "int", "real", "math", "ascii", "text", "fmt", "regex", "word");

  private static final Set<String> PURE_ENTRIES =
      Set.of("sys_timeNow", "sys_kind", "site_name", "array_#");
  private static final Set<String> READING_ENTRIES =
      Set.of(
          "table_get",
          "table_getOr",
          "table_has",
          "table_size",
          "table_keys",
          "table_values",
          "list_get",
          "list_size",
          "list_toArray",
          "sys_equal",
          "fmt_value");
  private static final Map<String, String> OUTSIDE =
      Map.of("process", "processes", "java", "Java", "form", "windows");

  private final Run run;
  private final Simulation simulation;
  private final Waits waits;
  private final Map<Long, Term> lastCalls = new HashMap<>();
  private final Map<Task, Spin> spins = new HashMap<>();
  private final Set<ObliqThread> spinning = new LinkedHashSet<>();

  /** The failures of forked threads, oldest first. */
  private final List<Unjoined> unjoined = new ArrayList<>();

  private record Unjoined(Host site, Failure failure, BooleanSupplier taken) {}

  @Nullable Chronicle chronicle;

  long steps;
  long events;
  long spent;
  long lastStepAt;
  private long busy;
  private long waited;
  private long pollsAside;
  private long changes;
  private long clockReads;

  /** The state of things when a task's loop last came round, and since when nothing has changed. */
  private static final class Spin {
    long changes = -1;
    long clockReads;
    long since;
  }

  Stepper(Run run, Simulation simulation, Waits waits) {
    this.run = run;
    this.simulation = simulation;
    this.waits = waits;
  }

  /** Null for a thread that is no part of the run: a debugger's, or one that Java has started. */
  private @Nullable Task task() {
    Task task = simulation.self();
    return task == null || task.standing.aside ? null : task;
  }

  private @Nullable Chronicle chronicle() {
    return chronicle != null && task() != null && !simulation.isOver() ? chronicle : null;
  }

  private boolean spend(int count) {
    spent += count;
    run.spent(spent);
    return simulation.spend(STEP_NANOS << Math.min(MOST_DOUBLINGS, busy++ / STEPS_PER_DOUBLING));
  }

  @Override
  public void step(ObliqThread thread, Step step, @Nullable Object subject) {
    Task task = task();
    if (task == null) {
      run.disturbedBy(step != Step.READ && step != Step.LOCK);
      return;
    }
    spend(step == Step.HOP ? STEPS_PER_WAIT : 1);
    lastStepAt = simulation.clock.now();
    // A fault between two plain accesses does no more than one at the next step of another kind.
    boolean event = (step == Step.HOP || step == Step.BUILTIN) && run.admitsFaults();
    task.standing.countStep();
    task.notes = new Pending(thread, step, subject, steps++, event ? events++ : -1);
    simulation.offerSwitch(task);
    task.notes = null;
  }

  @Override
  public void polled(ObliqThread thread) {
    Task task = task();
    if (task != null && thread.waitingFor() == null && spend(1)) {
      simulation.offerSwitch(task);
    } else if (task == null
        && simulation.self() != null
        && ++pollsAside % POLLS_PER_TURN_ASIDE == 0) {
      // What a debugger evaluates may never end, and must not keep its next request out.
      simulation.offerSwitch(requireNonNull(simulation.self()));
    }
  }

  /** A loop that has come round twice with nothing changed sleeps until something does. */
  @Override
  public void looped(ObliqThread thread) {
    Task task = task();
    if (task == null || simulation.isOpen()) {
      return;
    }
    busy += BUSY_PER_TURN;
    Spin spin = spins.computeIfAbsent(task, unused -> new Spin());
    long now = simulation.clock.programTime();
    if (spin.changes != changes) {
      spin.since = now;
    } else {
      long nanos =
          spin.clockReads == clockReads
              ? ObliqThread.FOREVER
              : Math.max(SHORTEST_SPIN_NANOS, (now - spin.since) / SPIN_PRECISION);
      spinning.add(thread);
      try {
        thread.await(Waits.SPINNING, false, nanos, () -> spin.changes != changes);
      } finally {
        spinning.remove(thread);
      }
      // What woke it has yet to be seen by a whole turn.
      spin.changes = spin.changes == changes ? changes : -1;
      spin.clockReads = clockReads;
      return;
    }
    spin.changes = changes;
    spin.clockReads = clockReads;
  }

  private void changed() {
    changes++;
    if (!spinning.isEmpty()) {
      spinning.forEach(ObliqThread::wake);
    }
  }

  @Override
  public void assigned(ObliqThread thread) {
    Task task = task();
    Spin spin = task == null ? null : spins.get(task);
    if (spin != null) {
      spin.changes = -1;
    }
  }

  @Override
  public void calling(ObliqThread thread, String library, String entry, Object[] arguments) {
    if (PURE.contains(library) && !entry.equals("value")) {
      return;
    }
    String name = library + "_" + entry;
    String outside = OUTSIDE.get(library);
    if (outside != null && arguments.length > 0) {
      thread.site().platform().reachOut(outside + " (" + name + ")");
    }
    if (PURE_ENTRIES.contains(name) || entry.endsWith("ailure")) {
      clockReads += name.equals("sys_timeNow") && task() != null ? 1 : 0;
      return;
    }
    boolean reads = READING_ENTRIES.contains(name);
    step(thread, reads ? Step.READ : Step.BUILTIN, arguments.length == 0 ? null : arguments[0]);
    if (!reads && task() != null) {
      changed();
    }
    Chronicle told = chronicle();
    if (told != null) {
      told.calling(thread, name, arguments);
    }
  }

  @Override
  public void hop(
      ObliqThread thread, Leg leg, String peer, String operation, @Nullable Failure failure) {
    if (simulation.isOver()) {
      return;
    }
    boolean leaving = leg == Leg.CALL || leg == Leg.REPLY;
    if (leaving || task() == null) {
      step(thread, Step.HOP, leg);
    }
    if (task() == null) {
      return;
    }
    busy = 0;
    changed();
    if (leg == Leg.CALL) {
      waits.nameOf(thread);
      lastCalls.compute(thread.handle().id(), (id, old) -> thread.term);
    } else if (leg == Leg.ARRIVAL) {
      thread.term = lastCalls.get(thread.handle().id());
    }
    if (chronicle != null) {
      chronicle.hop(thread, leg, peer, operation, failure);
    }
    if (!leaving) {
      step(thread, Step.HOP, leg);
    }
  }

  @Override
  public void accessed(ObliqThread thread, boolean write, Located place, Object key, Object value) {
    if (write && task() != null) {
      changed();
    } else if (write) {
      run.disturbedBy(true);
    }
    Chronicle told = chronicle();
    if (told != null) {
      told.accessed(thread, write, place, key, value);
    }
  }

  @Override
  public void locked(ObliqThread thread, Mutex mutex) {
    Chronicle told = chronicle();
    if (told != null) {
      told.locked(thread, mutex);
    }
  }

  @Override
  public void waits(ObliqThread thread, Object reason, boolean alertable, long nanos) {
    Task task = task();
    if (task == null || simulation.isOver()) {
      return;
    }
    long until = nanos >= Clock.FAR ? Long.MAX_VALUE : simulation.clock.programTime() + nanos;
    Waits.Wait wait = new Waits.Wait(task, reason, alertable, until);
    waits.begin(thread, wait);
    busy = 0;
    spend(STEPS_PER_WAIT);
    if (chronicle != null
        && (reason instanceof Value || reason.equals(Guards.AWAITED) || reason.equals("a pause"))) {
      String text =
          reason.equals("a pause") ? "pauses" : "waits for " + waits.awaited(thread, reason);
      chronicle.waits(thread, text);
    }
    if (++waited % WAITS_BETWEEN_LOOKS == 0) {
      run.lookForDeadlock();
    }
  }

  @Override
  public void woke(ObliqThread thread) {
    Waits.Wait wait = task() == null ? null : waits.end(thread);
    if (wait != null && wait.isTimed()) {
      lastStepAt = simulation.clock.now();
      if (chronicle != null
          && wait.reason().equals(TimeLimit.AWAITED)
          && simulation.clock.programTime() >= wait.until()) {
        chronicle.add(Event.Kind.WAIT, thread, "runs out of time", null);
      }
    }
  }

  @Override
  public void trapped(ObliqThread thread, Failure failure) {
    if (failure.fate() != null) {
      // The network may mend with no step of any thread, so a loop that retries is not idle.
      assigned(thread);
    }
    Chronicle told = chronicle();
    if (told != null) {
      told.trapped(thread, failure);
    }
  }

  @Override
  public void forked(ObliqThread parent, ObliqThread child) {
    if (task() != null) {
      String name = waits.nameOf(child);
      if (chronicle != null) {
        chronicle.add(Event.Kind.FORK, parent, "forks " + name, null);
      }
    }
  }

  @Override
  public void failed(ObliqThread thread, Failure failure, BooleanSupplier taken) {
    if (task() != null
        && !run.isEnding()
        && !failure.is(ExceptionValue.ALERTED)
        && failure.kind() != Failure.Kind.ABORT) {
      if (unjoined.size() % WAITS_BETWEEN_LOOKS == 0) {
        unjoined.removeIf(one -> one.taken.getAsBoolean());
      }
      unjoined.add(new Unjoined(thread.site(), failure, taken));
      if (chronicle != null) {
        chronicle.failed(thread, failure);
      }
    }
  }

  /** The oldest that nobody has joined. A site that was killed might still have. */
  @Nullable Failure unjoinedFailure() {
    return unjoined.stream()
        .filter(one -> !one.taken.getAsBoolean())
        .filter(one -> one.site.isClosed() || ((SimulatedProcess) one.site.platform()).isAlive())
        .map(Unjoined::failure)
        .findFirst()
        .orElse(null);
  }
}

package org.obliq.runtime.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.launch.Readiness;
import org.obliq.runtime.platform.simulated.Director;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.simulation.schedule.Action;
import org.obliq.runtime.simulation.schedule.Chooser;
import org.obliq.runtime.simulation.schedule.Pending;
import org.obliq.runtime.simulation.story.Chronicle;
import org.obliq.runtime.simulation.story.Event;
import org.obliq.runtime.simulation.story.Wording;
import org.obliq.runtime.thread.ObliqThread;

/** Carries out a run's choices, and decides what it means when nothing is ready. */
final class Direction implements Director {
  /** After so long without a step, the runtime's housekeeping has nothing more to set off. */
  private static final long LEAST_QUIET_NANOS = 2_500_000_000L;

  /** After a fault it has, for some failure times. */
  private static final int FAILURE_TIMES_TO_SETTLE = 4;

  private final Run run;
  private final long failureNanos;
  private int awaitedEvents;
  private long unsettledUntil;
  private long firstRank;

  Chooser chooser = ready -> new Chooser.Choice(Chooser.first(ready), null);

  Direction(Run run, long failureNanos) {
    this.run = run;
    this.failureNanos = failureNanos;
  }

  @Override
  public @Nullable Task choose(List<Task> ready) {
    Chooser.Choice choice = chooser.choose(ready);
    Action action = choice.action();
    if (action == null) {
      return choice.task();
    } else if (action.isFault()) {
      if (run.admitsFaults() && action.site() < run.members.size()) {
        run.members.get(action.site()).strike(action);
      }
    } else {
      delay(choice.task(), action);
    }
    return null;
  }

  private void delay(Task task, Action action) {
    boolean timed = action.kind() == Action.Kind.STALL;
    if (timed) {
      run.simulation.stall(task, action.nanos());
    } else {
      task.standing.rank = run.simulation.lastRank();
    }
    Chronicle chronicle = run.stepper.chronicle;
    if (chronicle != null) {
      Pending step = Pending.of(task);
      ObliqThread thread = step != null ? step.thread() : run.waits.waiter(task);
      String time = timed ? " for " + Wording.time(action.nanos()) : "";
      String site = task.process.name;
      if (thread != null) {
        chronicle.add(Event.Kind.DELAY, thread, "is held up" + time, null);
      } else {
        run.note(
            Event.Kind.DELAY,
            site,
            (task.hasMail ? "a message to " : "a thread at ") + site + " is held up" + time);
      }
    }
  }

  @Override
  public void starved(Task task) {
    task.standing.rank = --firstRank;
    chooser.starved(task);
  }

  @Override
  public void idle() {
    long now = run.simulation.clock.now();
    if (run.simulation.hasStalledTasks() || run.isEnding()) {
      return;
    } else if (run.starting instanceof SiteMember site
        && site.waitsForProgram()
        && nothingWakesSoon()) {
      run.ready(site, true);
    } else if (now - run.stepper.lastStepAt >= quietNanos()
        && now >= unsettledUntil
        && awaitedEvents == 0
        && !run.simulation.isOpen()) {
      skipOrHang();
    }
  }

  /** Only a dial for the program counts: a heartbeat may try for ever. */
  @Override
  public void dialFailed() {
    if (run.simulation.clock.now() - run.stepper.lastStepAt < failureNanos / 10) {
      unsettle();
    }
  }

  private long quietNanos() {
    return Math.max(LEAST_QUIET_NANOS, failureNanos / 4);
  }

  /** Only housekeeping is left, so the programs' clock may skip to their next timer. */
  private void skipOrHang() {
    run.lookForDeadlock();
    List<Waits.Wait> timed = run.waits.timed();
    run.stepper.lastStepAt = run.simulation.clock.now();
    if (timed.isEmpty()) {
      run.stuck(Finding.Kind.HANG, "hang: " + whyHung(), run.waits.describeAll());
    } else {
      long next = timed.stream().mapToLong(Waits.Wait::until).min().orElseThrow();
      run.simulation.clock.skip(
          Math.max(0, next - run.simulation.clock.programTime() - quietNanos() / 10));
      timed.forEach(wait -> run.simulation.unpark(wait.task()));
    }
  }

  /** {@link Readiness} overlooks a wait that is over within its few looks. */
  private boolean nothingWakesSoon() {
    long soon = run.simulation.clock.programTime() + 3 * Readiness.LOOK_EVERY_NANOS;
    return run.waits.timed().stream().allMatch(wait -> wait.until() > soon);
  }

  private String whyHung() {
    if (run.starting != null) {
      return "the site "
          + run.starting.name
          + " has neither run its phrases nor blocked after exporting, and nothing can happen";
    }
    return "the site "
        + run.last().name
        + (run.last().serving
            ? " has exported something, and so serves for ever; end its file with 'quit;'"
            : " has not ended, and nothing can happen");
  }

  /** Something has happened that the runtime's housekeeping will act on. */
  void unsettle() {
    unsettledUntil = run.simulation.clock.now() + FAILURE_TIMES_TO_SETTLE * failureNanos;
  }

  /** The end of a fault, before which the run is not hung. */
  void later(long nanos, Runnable action) {
    awaitedEvents++;
    run.simulation.clock.after(
        nanos,
        () -> {
          awaitedEvents--;
          action.run();
        });
  }

  @Override
  public void reachOut(String what) {
    run.reachOut(what);
  }

  @Override
  public void fault(Throwable thrown) {
    run.fault(thrown);
  }
}

package org.obliq.runtime.simulation.schedule;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.simulated.Clock;
import org.obliq.runtime.platform.simulated.Dice;
import org.obliq.runtime.platform.simulated.Task;

/** Draws a run's strategy, lags and faults from its number. */
public final class RandomChooser implements Chooser {
  private static final long SHORTEST_LAG_MICROS = 200;
  private static final long LONGEST_LAG_MICROS = 40_000;

  /** Lags add up to at most this and a tenth of the time, so a generous time limit still holds. */
  private static final long LAG_ALLOWANCE_MICROS = 70_000;

  private static final List<Integer> FAULT_COUNTS = List.of(0, 1, 1, 1, 1, 1, 2, 2, 2, 3);

  private final Dice dice;
  private final Clock clock;
  private final Horizon horizon;
  private final Strategy strategy;
  private final List<Action> menu;
  private final long failureMicros;
  private final long lagRarity;
  private final boolean holdsForATime;
  private long allowance = LAG_ALLOWANCE_MICROS;
  private long allowanceAt;
  private int faultsLeft;
  private long nextFault;
  private double lightest;
  private double heaviest = 1;

  /** The menu has the faults that may strike, without their times. */
  public RandomChooser(Seed seed, Clock clock, List<Action> menu, Duration failureTime) {
    this.dice = new Dice(Dice.mix(seed.number(), 0));
    this.clock = clock;
    this.horizon =
        Objects.requireNonNullElseGet(
            seed.horizon(), () -> new Horizon(dice.spread(10, 2000), dice.spread(5, 200)));
    this.strategy = Strategy.draw(dice, horizon);
    this.menu = menu;
    this.failureMicros = Math.max(2000, failureTime.toNanos() / 1000);
    this.lagRarity = dice.spread(4, 400);
    this.holdsForATime = dice.oneIn(2);
    this.faultsLeft = menu.isEmpty() ? 0 : dice.pick(FAULT_COUNTS);
    this.nextFault = dice.below(horizon.events() + 1);
  }

  @Override
  public Choice choose(List<Task> ready) {
    while (true) {
      Task task = strategy.pick(ready);
      Pending step = Pending.of(task);
      if (task.considered) {
        return new Choice(task, null);
      }
      task.considered = true;
      if (step == null) {
        return new Choice(task, task.hasMail && dice.oneIn(lagRarity) ? lag() : null);
      } else if (faultsLeft > 0 && step.event() >= nextFault) {
        return new Choice(task, fault(step.event()));
      } else if (!strategy.holdsUp(step)) {
        return new Choice(task, null);
      }
      task.standing.weight = --lightest;
      if (holdsForATime) {
        return new Choice(task, lag());
      }
    }
  }

  private @Nullable Action lag() {
    long now = clock.programTime() / 1000;
    allowance = Math.min(LAG_ALLOWANCE_MICROS, allowance + (now - allowanceAt) / 10);
    allowanceAt = now;
    long micros =
        Math.min(
            allowance,
            dice.oneIn(4)
                ? dice.below(LONGEST_LAG_MICROS)
                : dice.spread(SHORTEST_LAG_MICROS, LONGEST_LAG_MICROS));
    if (micros < SHORTEST_LAG_MICROS) {
      return null;
    }
    allowance -= micros;
    return new Action(Action.Kind.STALL, 0, micros);
  }

  private Action fault(long event) {
    faultsLeft--;
    nextFault = event + 1 + dice.below(horizon.events() / (1 + dice.below(3)) + 1);
    Action fault = dice.pick(menu);
    long micros =
        fault.kind() == Action.Kind.CRASH
            ? 0
            : dice.oneIn(2)
                ? dice.spread(1000, failureMicros)
                : failureMicros + dice.below(2 * failureMicros);
    // Whole milliseconds make a shorter seed.
    return new Action(fault.kind(), fault.site(), micros / 1000 * 1000);
  }

  @Override
  public void starved(Task task) {
    task.standing.weight = ++heaviest;
  }
}

package org.obliq.runtime.simulation.schedule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.simulated.Dice;
import org.obliq.runtime.platform.simulated.Standing;
import org.obliq.runtime.platform.simulated.Task;

/** A way of picking among ready tasks. No one is best at all kinds of bug, so seeds take turns. */
interface Strategy {
  Task pick(List<Task> ready);

  /** Once for each step of the task picked: whether it is held up there. */
  default boolean holdsUp(Pending step) {
    return false;
  }

  static Strategy draw(Dice dice, Horizon horizon) {
    return switch ((int) dice.below(6)) {
      case 0 -> new RandomWalk(dice);
      case 1 -> new PartialOrder(dice);
      case 2, 3 -> new ChangePoints(dice, horizon);
      default -> new SlowSpots(dice);
    };
  }

  /** The task of the greatest weight. One that has none yet gets one between 0 and 1. */
  static Task heaviest(List<Task> ready, Dice dice) {
    Task heaviest = ready.get(0);
    for (int i = 0; i < ready.size(); i++) {
      Standing standing = ready.get(i).standing;
      if (Double.isNaN(standing.weight)) {
        standing.weight = dice.fraction();
      }
      heaviest = standing.weight > heaviest.standing.weight ? ready.get(i) : heaviest;
    }
    return heaviest;
  }

  /** Picks at random: at every step, or in some runs only now and then. */
  final class RandomWalk implements Strategy {
    private final Dice dice;
    private final long stay;
    private @Nullable Task last;

    RandomWalk(Dice dice) {
      this.dice = dice;
      this.stay = 1L << dice.below(5);
    }

    @Override
    public Task pick(List<Task> ready) {
      Task newest = ready.get(ready.size() - 1);
      last = newest == last && !dice.oneIn(stay) ? newest : dice.pick(ready);
      return last;
    }
  }

  /**
   * Partial-order sampling (Yuan, Yang and Gu, 2018): a step redraws its own weight, and its
   * rivals'.
   */
  record PartialOrder(Dice dice) implements Strategy {
    @Override
    public Task pick(List<Task> ready) {
      Task picked = heaviest(ready, dice);
      Pending step = Pending.of(picked);
      for (int i = 0; step != null && i < ready.size(); i++) {
        Pending other = Pending.of(ready.get(i));
        if (other != null && (ready.get(i) == picked || step.conflictsWith(other))) {
          ready.get(i).standing.weight = Double.NaN;
        }
      }
      return picked;
    }
  }

  /**
   * PCT (Burckhardt and others, 2010): fixed priorities, which drop at a few steps drawn
   * beforehand.
   */
  final class ChangePoints implements Strategy {
    private static final int MOST = 4;

    private final Dice dice;
    private final Set<Long> points = new HashSet<>();

    ChangePoints(Dice dice, Horizon horizon) {
      this.dice = dice;
      for (long left = 1 + dice.below(MOST); left > 0; left--) {
        points.add(dice.below(horizon.steps() + 1));
      }
    }

    @Override
    public Task pick(List<Task> ready) {
      return heaviest(ready, dice);
    }

    @Override
    public boolean holdsUp(Pending step) {
      return points.remove(step.index());
    }
  }

  /**
   * Fixed priorities, which drop at a few places in the source. A line that runs once in a long run
   * is thus as likely to be tried as one in a loop.
   */
  final class SlowSpots implements Strategy {
    private final Dice dice;
    private final long salt;
    private final long rarity;
    private final long visits;

    SlowSpots(Dice dice) {
      this.dice = dice;
      this.salt = dice.next();
      this.rarity = dice.spread(4, 40);
      this.visits = 1 + dice.below(3);
    }

    @Override
    public Task pick(List<Task> ready) {
      return heaviest(ready, dice);
    }

    @Override
    public boolean holdsUp(Pending step) {
      return Long.remainderUnsigned(Dice.mix(salt, step.spot()), rarity) == 0 && dice.oneIn(visits);
    }
  }
}

package org.obliq.runtime.simulation.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.RunListener;
import org.obliq.runtime.simulation.RunResult;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Horizon;
import org.obliq.runtime.simulation.schedule.Seed;

/**
 * Tries seeds, on all cores. What it finds is the failing seed of the lowest number, on any
 * machine.
 */
public final class Explorer {
  private static final Platform REAL = RealPlatform.INSTANCE;
  private static final long PROGRESS_NANOS = 200_000_000;

  private final Scenario scenario;
  private final Map<Long, Run> running = new HashMap<>();
  private final Waiters watcher = new Waiters(REAL);
  private RunListener listener = RunListener.NONE;
  private @Nullable Horizon horizon;
  private long next;
  private long end;
  private long passed;
  private long steps;
  private int workers;
  private @Nullable Failed failed;
  private @Nullable Throwable breakdown;

  /** A run that has a finding, or was refused something. */
  public record Failed(Seed seed, RunResult result) {}

  /** {@code runs} counts those that ended, the failing one among them. */
  public record Search(long runs, long steps, long nanos, @Nullable Failed failed) {}

  public Explorer(Scenario scenario) {
    this.scenario = scenario;
  }

  /** Hears all runs, from several threads at once. */
  public Explorer listener(RunListener listener) {
    this.listener = listener;
    return this;
  }

  /**
   * Tries so many runs for at most so long, though always one, and tells of its progress on the
   * calling thread.
   */
  public Search search(long runs, long nanos, int threads, Consumer<Search> progress) {
    long start = REAL.nanoTime();
    end = runs;
    for (int i = 0; i < threads; i++) {
      synchronized (this) {
        workers++;
      }
      REAL.background("obliq-explore", this::work);
    }
    while (!watcher.await(PROGRESS_NANOS, this::isOver)) {
      Search sofar = state(start);
      if (sofar.nanos > nanos && sofar.runs > 0 && sofar.failed == null) {
        stopFrom(0);
      }
      progress.accept(sofar);
    }
    if (breakdown != null) {
      throw new IllegalStateException(breakdown);
    }
    return state(start);
  }

  private synchronized boolean isOver() {
    return workers == 0;
  }

  private synchronized Search state(long start) {
    return new Search(
        failed == null ? passed : failed.seed.number() + 1, steps, REAL.nanoTime() - start, failed);
  }

  private synchronized void stopFrom(long number) {
    end = Math.min(end, number);
    running.forEach(
        (its, run) -> {
          if (its >= number) {
            run.simulation.end();
          }
        });
    watcher.wakeAll();
  }

  private void work() {
    try {
      for (Seed seed = take(); seed != null; seed = take()) {
        Run run = new Run(scenario, seed).stopAtFinding().listener(listener);
        if (begin(seed, run)) {
          finish(seed, run.execute());
        }
      }
    } catch (RuntimeException | Error thrown) {
      breakdown = thrown;
      stopFrom(0);
    } finally {
      synchronized (this) {
        workers--;
      }
      watcher.wakeAll();
    }
  }

  /** The first run is in the plain order, and its length is what the others aim at. */
  private @Nullable Seed take() {
    watcher.await(Platform.FOREVER, this::canTake);
    synchronized (this) {
      if (next >= end) {
        return null;
      } else if (next == 0 || horizon != null) {
        long number = next++;
        return new Seed(number, horizon, number == 0 ? List.of() : null);
      }
    }
    return take();
  }

  private synchronized boolean canTake() {
    return next == 0 || horizon != null || next >= end;
  }

  private synchronized boolean begin(Seed seed, Run run) {
    return seed.number() < end && running.put(seed.number(), run) == null;
  }

  private synchronized void finish(Seed seed, RunResult result) {
    running.remove(seed.number());
    if (seed.number() >= end) {
      return;
    }
    steps += result.steps();
    if (result.finding() != null || result.refused() != null) {
      failed = new Failed(seed, result);
      stopFrom(seed.number());
    } else {
      passed++;
    }
    if (horizon == null) {
      horizon = result.length();
      watcher.wakeAll();
    }
  }
}

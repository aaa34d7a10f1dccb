package org.obliq.runtime.simulation.search;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.simulation.Finding;
import org.obliq.runtime.simulation.Run;
import org.obliq.runtime.simulation.RunResult;
import org.obliq.runtime.simulation.Scenario;
import org.obliq.runtime.simulation.schedule.Action;
import org.obliq.runtime.simulation.schedule.Deviation;
import org.obliq.runtime.simulation.schedule.Horizon;
import org.obliq.runtime.simulation.schedule.Recorder;
import org.obliq.runtime.simulation.schedule.Replay;
import org.obliq.runtime.simulation.schedule.Seed;

/**
 * Makes a failing run as plain as it can: it takes out forced switches, lags and faults for as long
 * as the run fails in the same way. Its effort is counted in steps, so its result is the same
 * everywhere.
 */
public final class Shrinker {
  private static final long MOST_STEPS = 30_000_000;
  private static final int MOST_RUNS = 1500;

  /** With more deviations left than this, a simpler failing run is worth looking for. */
  private static final int FEW = 3;

  private static final int MOST_RESTARTS = 4;

  /** While a run that never ends is shrunk, one that far outlasts the usual counts as such. */
  private static final long LEAST_BOUND = 200_000;

  private static final long BOUND_PER_USUAL_STEP = 400;

  private final Scenario scenario;
  private final String signature;
  private long bound = Long.MAX_VALUE;
  private long steps;
  private int runs;

  private record Candidate(long number, List<Deviation> deviations, List<Seed.Entry> schedule) {}

  private Shrinker(Scenario scenario, String signature) {
    this.scenario = scenario;
    this.signature = signature;
  }

  /** The same seed, if its run is too long to shrink or does not repeat. */
  public static Seed shrink(Scenario scenario, Seed seed, Finding finding) {
    if (List.of().equals(seed.schedule())) {
      return seed;
    }
    Shrinker shrinker = new Shrinker(scenario, finding.signature());
    Horizon usual = seed.horizon();
    if (finding.kind() == Finding.Kind.STEP_BOUND && usual != null) {
      shrinker.bound = LEAST_BOUND + BOUND_PER_USUAL_STEP * usual.steps();
    }
    Candidate best = shrinker.best(seed);
    Seed shrunk = best == null ? seed : new Seed(best.number, null, best.schedule);
    shrinker.bound = Long.MAX_VALUE;
    return shrinker.failsAlike(new Run(scenario, shrunk)) ? shrunk : seed;
  }

  private @Nullable Candidate best(Seed seed) {
    Candidate best = reduced(seed);
    int restarts = 0;
    for (long number = seed.number() + 1; hasEffortLeft() && restarts < MOST_RESTARTS; number++) {
      if (best == null || best.deviations.size() <= FEW) {
        break;
      }
      Candidate other = reduced(new Seed(number, seed.horizon(), null));
      restarts += other == null ? 0 : 1;
      best = other != null && other.deviations.size() < best.deviations.size() ? other : best;
    }
    return best;
  }

  private boolean hasEffortLeft() {
    return steps < MOST_STEPS && runs < MOST_RUNS;
  }

  private boolean failsAlike(Run run) {
    RunResult result = run.mostSteps(bound).stopAtFinding().execute();
    steps += result.steps();
    runs++;
    return result.finding() != null && result.finding().signature().equals(signature);
  }

  private @Nullable Candidate reduced(Seed seed) {
    AtomicReference<Recorder> recorder = new AtomicReference<>();
    if (!failsAlike(
        new Run(scenario, seed).chooser(own -> recorder.updateAndGet(none -> new Recorder(own))))) {
      return null;
    }
    List<Deviation> all = requireNonNull(recorder.get()).deviations();
    Candidate faultsAlone =
        attempt(
            seed.number(),
            all == null ? List.of() : all.stream().filter(one -> one.action().isFault()).toList());
    Candidate start =
        faultsAlone != null || all == null ? faultsAlone : attempt(seed.number(), all);
    return start == null ? null : withoutLags(pruned(start));
  }

  private @Nullable Candidate attempt(long number, List<Deviation> deviations) {
    Replay replay = Replay.following(deviations);
    return failsAlike(new Run(scenario, Seed.of(number)).chooser(own -> replay))
        ? new Candidate(number, replay.used(), replay.taken())
        : null;
  }

  /** Takes out ever smaller stretches, the latest first, until no single deviation can go. */
  private Candidate pruned(Candidate start) {
    Candidate best = start;
    for (int size = (best.deviations.size() + 1) / 2; size > 0; ) {
      int before = best.deviations.size();
      for (int to = before;
          to > 0 && hasEffortLeft();
          to = Math.min(to - size, best.deviations.size())) {
        List<Deviation> rest = new ArrayList<>(best.deviations);
        rest.subList(Math.max(0, to - size), to).clear();
        best = Objects.requireNonNullElse(attempt(best.number, rest), best);
      }
      size =
          size == 1 && best.deviations.size() < before
              ? 1
              : Math.min(size / 2, best.deviations.size());
    }
    return best;
  }

  /** A switch is easier to follow than a lag. */
  private Candidate withoutLags(Candidate start) {
    Candidate best = start;
    for (int i = 0; i < best.deviations.size() && hasEffortLeft(); i++) {
      Deviation one = best.deviations.get(i);
      if (one.action().kind() == Action.Kind.STALL) {
        List<Deviation> changed = new ArrayList<>(best.deviations);
        changed.set(i, new Deviation(one.point(), one.occurrence(), Action.YIELD));
        best = Objects.requireNonNullElse(attempt(best.number, changed), best);
      }
    }
    return best;
  }
}

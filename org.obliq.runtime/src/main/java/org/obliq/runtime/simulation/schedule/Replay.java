package org.obliq.runtime.simulation.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.simulated.Task;

/**
 * Runs tasks in the plain order, except where a schedule or a list of deviations says otherwise.
 */
public final class Replay implements Chooser {
  private final Map<Long, Action> byCount = new HashMap<>();
  private final Map<Long, Map<Integer, Deviation>> byPoint = new HashMap<>();
  private final Map<Long, Integer> occurrences = new HashMap<>();
  private final List<Seed.Entry> taken = new ArrayList<>();
  private final List<Deviation> used = new ArrayList<>();
  private long count;

  private Replay() {}

  public static Replay of(List<Seed.Entry> schedule) {
    Replay replay = new Replay();
    schedule.forEach(entry -> replay.byCount.put(entry.at(), entry.action()));
    return replay;
  }

  public static Replay following(List<Deviation> deviations) {
    Replay replay = new Replay();
    for (Deviation deviation : deviations) {
      replay
          .byPoint
          .computeIfAbsent(deviation.point(), unused -> new HashMap<>())
          .put(deviation.occurrence(), deviation);
    }
    return replay;
  }

  /** The schedule that repeats the run so far. */
  public List<Seed.Entry> taken() {
    return taken;
  }

  /** The deviations whose points the run has come to. */
  public List<Deviation> used() {
    return used;
  }

  @Override
  public Choice choose(List<Task> ready) {
    Task first = Chooser.first(ready);
    Action action = byPoint.isEmpty() ? byCount.get(count) : deviate(first.standing.point());
    if (action != null) {
      taken.add(new Seed.Entry(count, action));
    }
    count++;
    return new Choice(first, action);
  }

  private @Nullable Action deviate(long point) {
    Map<Integer, Deviation> here = byPoint.get(point);
    Deviation deviation =
        here == null ? null : here.get(occurrences.merge(point, 1, Integer::sum) - 1);
    if (deviation == null) {
      return null;
    }
    used.add(deviation);
    return deviation.action();
  }
}

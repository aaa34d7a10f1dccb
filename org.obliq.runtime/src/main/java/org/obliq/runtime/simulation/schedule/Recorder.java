package org.obliq.runtime.simulation.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.simulated.Task;

/** Writes another chooser's choices down as deviations from the plain order. */
public final class Recorder implements Chooser {
  /** Beyond so many points, a run is too long to shrink. */
  private static final int MOST_POINTS = 300_000;

  private final Chooser chooser;
  private final Map<Long, Integer> occurrences = new HashMap<>();
  private final List<Deviation> deviations = new ArrayList<>();
  private @Nullable Choice wanted;

  public Recorder(Chooser chooser) {
    this.chooser = chooser;
  }

  /** Null if the run was too long. */
  public @Nullable List<Deviation> deviations() {
    return isFull() ? null : deviations;
  }

  private boolean isFull() {
    return occurrences.size() + deviations.size() > MOST_POINTS;
  }

  /** Tasks yield, one at a time, until the one that the chooser wants comes up. */
  @Override
  public Choice choose(List<Task> ready) {
    Choice choice = wanted != null ? wanted : chooser.choose(ready);
    wanted = null;
    if (isFull()) {
      return choice;
    }
    Task first = Chooser.first(ready);
    if (first != choice.task()) {
      wanted = choice;
      choice = new Choice(first, Action.YIELD);
    }
    long point = first.standing.point();
    int occurrence = occurrences.merge(point, 1, Integer::sum) - 1;
    if (choice.action() != null) {
      deviations.add(new Deviation(point, occurrence, choice.action()));
    }
    return choice;
  }

  @Override
  public void starved(Task task) {
    chooser.starved(task);
  }
}

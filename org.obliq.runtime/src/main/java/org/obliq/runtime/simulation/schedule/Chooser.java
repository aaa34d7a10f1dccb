package org.obliq.runtime.simulation.schedule;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.simulated.Task;

/** Decides what happens next in one run. */
public interface Chooser {
  /** The task runs, unless there is an action to take first. */
  record Choice(Task task, @Nullable Action action) {}

  Choice choose(List<Task> ready);

  /** See {@link Director#starved}. */
  default void starved(Task task) {}

  /**
   * The task that the plain order runs: a thread goes on until it blocks, and older ones go first.
   */
  static Task first(List<Task> ready) {
    Task first = ready.get(0);
    for (int i = 1; i < ready.size(); i++) {
      first = ready.get(i).standing.rank < first.standing.rank ? ready.get(i) : first;
    }
    return first;
  }
}

package org.obliq.runtime.simulation.schedule;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.platform.simulated.Dice;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;

/**
 * The step of the program that a task is about to take.
 *
 * @param index its place among the run's steps
 * @param event its place among those at which a fault may strike, or -1
 */
public record Pending(
    ObliqThread thread, StepObserver.Step step, @Nullable Object subject, long index, long event) {
  /** Null for a task that does the runtime's own work, or has just been woken. */
  public static @Nullable Pending of(Task task) {
    return (Pending) task.notes;
  }

  /** Stands for its place in the source. */
  long spot() {
    Term term = thread.term;
    Position at = term == null ? null : term.position();
    long place =
        at == null
            ? 0
            : Dice.mix(
                at.source().hash().hashCode(), ((long) at.line() << Integer.SIZE) + at.column());
    return Dice.mix(
        place,
        step.name().hashCode()
            + (subject instanceof StepObserver.Leg leg ? leg.name().hashCode() : 0L));
  }

  boolean conflictsWith(Pending other) {
    return subject == other.subject
        && (step != StepObserver.Step.READ || other.step != StepObserver.Step.READ);
  }
}

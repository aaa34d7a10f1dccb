package org.obliq.runtime.operation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Procedure;
import org.obliq.runtime.value.Routine;
import org.obliq.runtime.value.Values;

/** An application, with the code that it has called. */
public final class CallProfile extends Profile {
  private static final int MOST_TARGETS = 4;

  private List<Routine> targets = List.of();
  private @Nullable Routine latest;
  private boolean crowded;

  /** The routines called, or none once there are too many to tell apart. */
  public List<Routine> targets() {
    return targets;
  }

  public boolean isCrowded() {
    return crowded;
  }

  @SuppressWarnings("ReferenceEquality")
  public void calls(Routine routine) {
    if (!crowded && routine != latest) {
      latest = routine;
      if (!targets.contains(routine)) {
        List<Routine> more = new ArrayList<>(targets);
        more.add(routine);
        crowded = more.size() > MOST_TARGETS;
        targets = crowded ? List.of() : List.copyOf(more);
        revise();
      }
    }
  }

  /** {@code callee(arguments)}, which may fail as {@link Routine#attempt} does. */
  public @Nullable Object apply(ObliqThread thread, Object callee, Object[] arguments) {
    Object result;
    if (callee instanceof Procedure procedure && procedure.routine.arity == arguments.length) {
      calls(procedure.routine);
      result = procedure.routine.attempt(thread, procedure, arguments);
    } else {
      result = Values.apply(thread, callee, arguments);
    }
    return result == null ? null : saw(result);
  }
}

package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** The value of {@code proc ... end}. */
public final class Procedure extends Closure implements Applicable {
  public Procedure(Routine routine, Object[] captured) {
    super(routine, captured);
  }

  @Override
  public Object apply(ObliqThread thread, Object... arguments) {
    if (arguments.length != routine.arity) {
      String name = routine.code().name();
      throw Values.wrongCount(
          name.isEmpty() ? "the procedure" : "'" + name + "'", routine.arity, arguments.length);
    }
    return routine.run(thread, this, arguments);
  }

  @Override
  public String kind() {
    return "a procedure";
  }
}

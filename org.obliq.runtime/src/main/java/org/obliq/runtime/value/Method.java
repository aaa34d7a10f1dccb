package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** The value of {@code meth ... end}. It runs only from a field. */
public final class Method extends Closure {
  public Method(Routine routine, Object[] captured) {
    super(routine, captured);
  }

  /** Runs as the current method. The count of arguments is right; the first is left for self. */
  public Object invoke(ObliqThread thread, LocalObject self, Object[] arguments) {
    return thread.settle(attempt(thread, self, arguments));
  }

  /** Like {@link #invoke}, but it may fail as {@link Routine#attempt} does. */
  public @Nullable Object attempt(ObliqThread thread, LocalObject self, Object[] arguments) {
    arguments[0] = self;
    Object outer = thread.self;
    thread.self = self;
    try {
      return routine.attempt(thread, this, arguments);
    } finally {
      thread.self = outer;
    }
  }

  @Override
  public String kind() {
    return "a method";
  }
}

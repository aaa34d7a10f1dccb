package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** The value of {@code meth ... end}. It runs only from a field. */
public final class Method extends Closure {
  public Method(Routine routine, Object[] captured) {
    super(routine, captured);
  }

  /** Runs as the current method. The count of arguments is right; the first is left for self. */
  public Object invoke(ObliqThread thread, LocalObject self, Object[] arguments) {
    arguments[0] = self;
    Object outer = thread.self;
    thread.self = self;
    try {
      return routine.run(thread, this, arguments);
    } finally {
      thread.self = outer;
    }
  }

  @Override
  public String kind() {
    return "a method";
  }
}

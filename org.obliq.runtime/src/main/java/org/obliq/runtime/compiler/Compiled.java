package org.obliq.runtime.compiler;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;
import org.obliq.runtime.value.Routine;

/**
 * The superclass of generated classes. Their code passes the depth of calls and the current self
 * from call to call, and writes them to the thread only before it calls the runtime.
 */
abstract class Compiled {
  /** So many arguments are passed one by one. More come in an array, in the place of the first. */
  static final int SPREAD = 4;

  /**
   * Runs with boxed values, and may fail as {@link Routine#attempt} does. It leaves the thread's
   * depth and self undefined.
   */
  abstract @Nullable Object call(
      ObliqThread thread,
      Closure closure,
      int depth,
      @Nullable Object self,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d);

  /** Calls a function from the runtime. */
  final @Nullable Object run(ObliqThread thread, Closure closure, Object[] arguments) {
    int count = closure.routine.arity;
    if (count > SPREAD) {
      return enter(thread, closure, arguments, null, null, null);
    }
    return enter(
        thread,
        closure,
        count > 0 ? arguments[0] : null,
        count > 1 ? arguments[1] : null,
        count > 2 ? arguments[2] : null,
        count > 3 ? arguments[3] : null);
  }

  /** Goes on with an activation that is under way. */
  final @Nullable Object resume(ObliqThread thread, Closure closure, Object[] state) {
    return enter(thread, closure, state, null, null, null);
  }

  private @Nullable Object enter(
      ObliqThread thread,
      Closure closure,
      @Nullable Object a,
      @Nullable Object b,
      @Nullable Object c,
      @Nullable Object d) {
    int depth = thread.depth;
    Object self = thread.self;
    try {
      return call(thread, closure, depth, self, a, b, c, d);
    } finally {
      thread.depth = depth;
      thread.self = self;
    }
  }

  /** The array for so many arguments that were passed as to {@link #call}. */
  static Object[] gather(
      int count, @Nullable Object a, @Nullable Object b, @Nullable Object c, @Nullable Object d) {
    return switch (count) {
      case 0 -> new Object[0];
      case 1 -> new Object[] {a};
      case 2 -> new Object[] {a, b};
      case 3 -> new Object[] {a, b, c};
      case SPREAD -> new Object[] {a, b, c, d};
      default -> (Object[]) requireNonNull(a);
    };
  }
}

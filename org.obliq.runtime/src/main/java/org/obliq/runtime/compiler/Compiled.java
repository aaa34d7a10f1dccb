package org.obliq.runtime.compiler;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;

/** The superclass of generated classes. */
abstract class Compiled {
  /** Runs with boxed values, and may fail as {@link Routine#attempt} does. */
  abstract @Nullable Object run(ObliqThread thread, Closure closure, Object[] values);
}

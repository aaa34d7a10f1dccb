package org.obliq.runtime.interpreter;

import org.obliq.runtime.resolve.Variable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Closure;

/** One activation of a routine. */
public final class Frame {
  public final ObliqThread thread;
  public final Closure closure;

  /** Indexed by {@link Variable#slot}; a slot is null until its variable is bound. */
  public final Object[] slots;

  Frame(ObliqThread thread, Closure closure, Object[] slots) {
    this.thread = thread;
    this.closure = closure;
    this.slots = slots;
  }
}

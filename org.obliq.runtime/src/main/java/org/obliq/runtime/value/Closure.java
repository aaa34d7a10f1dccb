package org.obliq.runtime.value;

import org.obliq.runtime.code.Code;

/** Code and what its free identifiers are bound to: values, or cells for variables. */
public abstract sealed class Closure implements Value permits Procedure, Method {
  public final Routine routine;

  /** In the order of {@link Code#captured}. */
  public final Object[] captured;

  Closure(Routine routine, Object[] captured) {
    this.routine = routine;
    this.captured = captured;
  }
}

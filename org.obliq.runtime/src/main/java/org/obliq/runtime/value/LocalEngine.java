package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** An engine of this site. */
public final class LocalEngine extends Engine {
  private final Object argument;

  public LocalEngine(Object argument) {
    this.argument = argument;
  }

  @Override
  protected Object run(ObliqThread thread, Applicable procedure) {
    return procedure.apply(thread, argument);
  }
}

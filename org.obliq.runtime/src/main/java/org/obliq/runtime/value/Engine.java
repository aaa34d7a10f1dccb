package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** Runs procedures at its site, on the caller's thread and with the caller's current method. */
public abstract class Engine extends Located implements Applicable {
  protected abstract Object run(ObliqThread thread, Applicable procedure);

  @Override
  public final Object apply(ObliqThread thread, Object... arguments) {
    if (arguments.length != 1) {
      throw Values.wrongCount("an engine", 1, arguments.length);
    } else if (arguments[0] instanceof Applicable procedure) {
      return run(thread, procedure);
    }
    throw Values.mismatch("the argument of an engine", "a procedure", arguments[0]);
  }

  @Override
  public final String kind() {
    return "an engine";
  }
}

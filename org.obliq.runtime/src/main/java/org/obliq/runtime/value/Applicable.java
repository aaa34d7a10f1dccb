package org.obliq.runtime.value;

import org.obliq.runtime.thread.ObliqThread;

/** What can stand before an argument list: a procedure, a built-in or an engine. */
public interface Applicable extends Value {
  /** Checks the number of arguments, and may keep or change the array. */
  Object apply(ObliqThread thread, Object... arguments);
}

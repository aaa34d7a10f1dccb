package org.obliq.runtime.thread;

import org.obliq.runtime.code.Code;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.value.Catalog;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Routine;

/** A site, as the threads and values in it see it. */
public interface Host {
  String name();

  Platform platform();

  Threads threads();

  /** What programs can name without defining it. */
  Catalog libraries();

  /** Validates code that came from a pickle or another site, and makes it ready to run. */
  Routine link(Code code, boolean visiting);

  /** Sends on a part of a line that has been printed. */
  void flushOutput();

  void printError(String text);

  /** Tells of a failure that nothing has trapped, with further lines if there are any. */
  void report(Failure failure, String addition);

  boolean isClosed();
}

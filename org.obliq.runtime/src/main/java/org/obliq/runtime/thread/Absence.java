package org.obliq.runtime.thread;

/** A thread's stay at another site, seen from the site that it left. */
public interface Absence {
  /** The name of the site that it went to. */
  String site();

  /** An alert or an abort may be pending for the thread, and should follow it. Must not block. */
  void signalled(ObliqThread thread);
}

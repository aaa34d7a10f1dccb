package org.obliq.runtime.thread;

/** A thread's stay at another site, seen from the site that it left. */
public interface Absence {
  /** The name of the site that it went to. */
  String site();

  /** Something may be pending for the thread, and should follow it. Must not block. */
  void signalled(ObliqThread thread);

  /** Whether a call that shows this token is the thread itself, coming back. */
  default boolean issued(long token) {
    return false;
  }

  /** For a call with no tokens: whether one nested so deep can be the thread, coming back. */
  default boolean encloses(int hops) {
    return false;
  }
}

package org.obliq.runtime.thread;

/** The call that brought a thread to this site. */
public interface Arrival {
  /** The name of the site that it came from. */
  String caller();

  /** Whether nobody waits for the call's result any more. */
  boolean isOrphaned();
}

package org.obliq.debug.protocol;

/** Why a thread has stopped. */
public enum StopReason {
  ENTRY,
  STEP,
  PAUSE,
  BREAKPOINT,
  DATA,
  FAILURE,
  DEADLOCK,
  /** Every thread waits, and nothing can wake one. */
  HANG;

  /** Whether the thread stays where it is unless another one acts. */
  public boolean isStuck() {
    return this == DEADLOCK || this == HANG;
  }
}

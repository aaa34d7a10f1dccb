package org.obliq.debug.protocol;

/** Why a thread has stopped. */
public enum StopReason {
  ENTRY,
  STEP,
  PAUSE,
  BREAKPOINT,
  DATA,
  FAILURE,
  DEADLOCK
}

package org.obliq.runtime.thread;

import java.time.Duration;

/**
 * The running time that one call from another site may use, together with the threads that it
 * forks. Time is sampled, and waiting is free.
 */
public final class Allowance {
  private long usedNanos;

  private volatile boolean spent;

  /** Adds to the time used. Only the site's sampler calls this. */
  boolean charge(long nanos, Duration budget) {
    usedNanos += nanos;
    spent = usedNanos > budget.toNanos();
    return spent;
  }

  public boolean isSpent() {
    return spent;
  }
}

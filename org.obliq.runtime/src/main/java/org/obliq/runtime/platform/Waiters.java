package org.obliq.runtime.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The threads that wait for some state to change. It stands in for Java's monitor waits. */
public final class Waiters {
  private final Platform platform;
  private final List<Runnable> wakers = new ArrayList<>(1);

  public Waiters(Platform platform) {
    this.platform = platform;
  }

  /**
   * Blocks until {@code done} holds; whoever may have made it hold calls {@link #wakeAll}.
   *
   * @return false when the time ran out
   */
  public boolean await(long nanos, BooleanSupplier done) {
    Runnable waker = platform.waker();
    synchronized (this) {
      wakers.add(waker);
    }
    try {
      long start = platform.nanoTime();
      while (!done.getAsBoolean()) {
        long left = nanos == Platform.FOREVER ? nanos : nanos - (platform.nanoTime() - start);
        if (left <= 0) {
          return false;
        }
        platform.park(left);
      }
      return true;
    } finally {
      synchronized (this) {
        wakers.remove(waker);
      }
    }
  }

  public synchronized void wakeAll() {
    for (int i = 0; i < wakers.size(); i++) {
      wakers.get(i).run();
    }
  }
}

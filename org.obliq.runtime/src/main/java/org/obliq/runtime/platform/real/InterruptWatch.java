package org.obliq.runtime.platform.real;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Looks at the interrupt status of threads from outside, so that their loops need not. Its own
 * thread ends when there is nothing to watch.
 */
final class InterruptWatch implements Runnable {
  private static final long PERIOD_NANOS = 20_000_000;
  private static final Set<InterruptWatch> WATCHES = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean LOOKING = new AtomicBoolean();

  private final Thread thread = Thread.currentThread();
  private final Runnable action;

  private InterruptWatch(Runnable action) {
    this.action = action;
  }

  /** Gives what ends the watch. */
  static Runnable begin(Runnable action) {
    InterruptWatch watch = new InterruptWatch(action);
    WATCHES.add(watch);
    if (!LOOKING.get() && LOOKING.compareAndSet(false, true)) {
      try {
        RealPlatform.INSTANCE.keepDoing("obliq-interrupts", InterruptWatch::look);
      } catch (OutOfMemoryError noThread) {
        WATCHES.remove(watch);
        LOOKING.set(false);
        throw noThread;
      }
    }
    return watch;
  }

  @Override
  public void run() {
    WATCHES.remove(this);
  }

  private static boolean look() {
    RealPlatform.INSTANCE.sleep(PERIOD_NANOS);
    if (WATCHES.isEmpty()) {
      LOOKING.set(false);
      // A watch that began just now may have counted on this thread.
      return !WATCHES.isEmpty() && LOOKING.compareAndSet(false, true);
    }
    for (InterruptWatch watch : WATCHES) {
      if (watch.thread.isInterrupted()) {
        watch.action.run();
      }
    }
    return true;
  }
}

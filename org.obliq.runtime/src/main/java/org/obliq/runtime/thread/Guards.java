package org.obliq.runtime.thread;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The threads that wait for guards inside one serialized object. When a thread leaves the object,
 * its mutex is handed to each of them in turn, to try its guard, before any newcomer can have it.
 */
public final class Guards {
  /** What a thread that waits for its guard is {@link ObliqThread#waitingFor}. */
  public static final String AWAITED = "a guard";

  private final Mutex mutex;
  private final List<Waiter> waiting = new ArrayList<>();

  static final class Waiter {
    volatile Mutex.@Nullable Sleep sleep;
    volatile boolean granted;
  }

  Guards(Mutex mutex) {
    this.mutex = mutex;
  }

  /** Returns, with the mutex held, once the guard holds. Also a failure leaves the mutex held. */
  void await(ObliqThread thread, BooleanSupplier guard) {
    Waiter waiter = new Waiter();
    synchronized (this) {
      waiting.add(waiter);
    }
    try {
      // This thread may have changed the object, so the others try first.
      Waiter after = null;
      do {
        sleep(thread, waiter, after);
        after = waiter;
      } while (!guard.getAsBoolean());
    } finally {
      remove(waiter);
    }
  }

  private void sleep(ObliqThread thread, Waiter waiter, @Nullable Waiter after) {
    Mutex.Sleep sleep = mutex.new Sleep(thread);
    boolean woken = false;
    try {
      waiter.sleep = sleep;
      waiter.granted = false;
      handOn(after, waiter);
      woken = thread.await(AWAITED, true, ObliqThread.FOREVER, () -> waiter.granted);
    } finally {
      if (!woken) {
        remove(waiter);
      }
      sleep.end();
    }
  }

  private synchronized void remove(Waiter waiter) {
    waiting.remove(waiter);
  }

  /** Gives the mutex to the next waiter after one, or the first, or else opens it to all. */
  synchronized void handOn(@Nullable Waiter after, @Nullable Waiter except) {
    int index = waiting.indexOf(after) + 1;
    Waiter next = index < waiting.size() ? waiting.get(index) : null;
    if (next == null || next == except) {
      mutex.open();
    } else {
      Mutex.Sleep sleep = requireNonNull(next.sleep);
      mutex.handTo(sleep.taker);
      next.granted = true;
      sleep.thread.wake();
    }
  }
}

package org.obliq.runtime.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Failure;

/**
 * The threads that wait for guards inside one serialized object. When a thread leaves the object,
 * its mutex is handed to each of them in turn, to try its guard, before any newcomer can have it.
 */
public final class Guards {
  /** What a thread that waits for its guard is {@link ObliqThread#waitingFor}. */
  public static final String AWAITED = "a guard";

  private final Mutex mutex;
  private final List<ObliqThread> waiting = new ArrayList<>();

  Guards(Mutex mutex) {
    this.mutex = mutex;
  }

  /** Returns, with the mutex held, once the guard holds. Also a failure leaves the mutex held. */
  void await(ObliqThread thread, BooleanSupplier guard) {
    synchronized (this) {
      waiting.add(thread);
    }
    try {
      // This thread may have changed the object, so the others try first.
      ObliqThread after = null;
      do {
        thread.handle().gaveUp(mutex);
        handOn(after, thread);
        try {
          thread.await(AWAITED, true, ObliqThread.FOREVER, () -> mutex.owner() == thread.handle());
        } catch (Failure gaveUp) {
          withdraw(thread);
          throw gaveUp;
        }
        thread.handle().took(mutex);
        after = thread;
      } while (!guard.getAsBoolean());
    } finally {
      remove(thread);
    }
  }

  private void withdraw(ObliqThread thread) {
    remove(thread);
    if (mutex.owner() == thread.handle()) {
      thread.handle().took(mutex);
    } else {
      mutex.acquire(thread);
    }
  }

  private synchronized void remove(ObliqThread thread) {
    waiting.remove(thread);
  }

  /** Gives the mutex to the next waiter after one, or the first, or else opens it to all. */
  synchronized void handOn(@Nullable ObliqThread after, @Nullable ObliqThread except) {
    int next = waiting.indexOf(after) + 1;
    if (next < waiting.size() && waiting.get(next) != except) {
      mutex.handTo(waiting.get(next));
    } else {
      mutex.open();
    }
  }

  synchronized boolean isEmpty() {
    return waiting.isEmpty();
  }
}

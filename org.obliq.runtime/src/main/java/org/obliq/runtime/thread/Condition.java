package org.obliq.runtime.thread;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Value;

/** What threads wait on until another signals it. */
public final class Condition implements Value {
  private final Set<Waiter> waiters = new LinkedHashSet<>();

  /** Where it was made, if a debugger has seen that. */
  public @Nullable Position madeAt;

  private static final class Waiter {
    final ObliqThread thread;
    volatile boolean signalled;

    Waiter(ObliqThread thread) {
      this.thread = thread;
    }
  }

  /** Releases the mutex, waits for a signal, and takes the mutex again, also when alerted. */
  @SuppressWarnings("Finally") // A later abort takes the place of what ended the wait.
  public void await(ObliqThread thread, Mutex mutex, boolean alertable) {
    Waiter waiter = new Waiter(thread);
    Mutex.Sleep sleep = mutex.new Sleep(thread);
    boolean woken = false;
    try {
      synchronized (this) {
        waiters.add(waiter);
      }
      mutex.release(thread);
      woken = thread.await(this, alertable, ObliqThread.FOREVER, () -> waiter.signalled);
    } finally {
      if (!woken) {
        withdraw(waiter);
      }
      try {
        sleep.end();
      } catch (Failure aborted) {
        if (woken) {
          signal();
        }
        throw aborted;
      }
    }
  }

  /** A signal that reached a waiter as it gave up goes to the next. */
  private synchronized void withdraw(Waiter waiter) {
    if (!waiters.remove(waiter)) {
      signal();
    }
  }

  public synchronized void signal() {
    Iterator<Waiter> oldestFirst = waiters.iterator();
    if (oldestFirst.hasNext()) {
      Waiter waiter = oldestFirst.next();
      oldestFirst.remove();
      waiter.signalled = true;
      waiter.thread.wake();
    }
  }

  public synchronized void broadcast() {
    while (!waiters.isEmpty()) {
      signal();
    }
  }

  @Override
  public String kind() {
    return "a condition";
  }
}

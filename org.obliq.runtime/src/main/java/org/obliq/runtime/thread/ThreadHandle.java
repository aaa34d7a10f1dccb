package org.obliq.runtime.thread;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Value;

/**
 * A thread as one site knows it, and as a value. Alerts go to it, and its contexts share their
 * mutexes. A context that goes on after the thread has given it up is split off: it gets a handle
 * of its own, and the mutexes that it took go with it.
 */
public final class ThreadHandle implements Value {
  private final Threads threads;
  private final long id;
  private final String name;
  private final AtomicBoolean alerted = new AtomicBoolean();

  /** The innermost context at this site, if the thread is or has a call pending here. */
  volatile @Nullable ObliqThread current;

  /** How a forked thread ends; null for one that began otherwise or elsewhere. */
  volatile @Nullable Outcome outcome;

  /** The mutexes that it took with no scope to release them. Guarded by this. */
  private @Nullable Set<Mutex> kept;

  /** Shows that a later call may have those mutexes. Zero until one has been left locked. */
  private long token;

  ThreadHandle(Threads threads, long id, String name) {
    this.threads = threads;
    this.id = id;
    this.name = name;
  }

  /** The same at every site, unless a call that was given up still has it there. */
  public long id() {
    return id;
  }

  /** For people: "main", or the order in which it was forked. Empty when it began elsewhere. */
  public String name() {
    return name;
  }

  public @Nullable ObliqThread current() {
    return current;
  }

  public void alert() {
    alerted.set(true);
    wake();
  }

  /** Wakes each of its contexts. */
  public void wake() {
    for (ObliqThread context = current; context != null; context = context.outer) {
      context.wake();
    }
  }

  public boolean isAlerted() {
    return alerted.get();
  }

  public boolean takeAlert() {
    return alerted.get() && alerted.getAndSet(false);
  }

  synchronized void keep(Mutex mutex) {
    if (kept == null) {
      kept = new LinkedHashSet<>();
    }
    kept.add(mutex);
  }

  synchronized void forget(Mutex mutex) {
    if (kept != null) {
      kept.remove(mutex);
    }
  }

  private List<Mutex> kept() {
    return kept == null ? List.of() : List.copyOf(kept);
  }

  /** Whether it holds a mutex that no scope will release. */
  public synchronized boolean keepsMutexes() {
    return kept != null && !kept.isEmpty();
  }

  /** Frees the mutexes of a thread that will never come back. */
  public synchronized void releaseAll() {
    for (Mutex mutex : kept()) {
      if (mutex.owner() == this) {
        mutex.free();
      }
    }
    kept = null;
  }

  synchronized boolean issued(long shown) {
    return token != 0 && token == shown;
  }

  /** A passport, with the ticket for what this thread keeps here if it keeps anything. */
  synchronized Passport stamp(Passport passport) {
    if (token == 0 && keepsMutexes()) {
      token = threads.platform.secretLong() | 1;
    }
    return token == 0 ? passport : passport.holding(new Passport.Ticket(id, token), keepsMutexes());
  }

  /** Makes a context inside another, or the only one. Any that is there instead was given up. */
  synchronized ObliqThread enter(@Nullable ObliqThread outer) {
    splitOffInside(outer);
    ObliqThread context = new ObliqThread(threads, this, outer);
    current = context;
    return context;
  }

  /** Ends a context. False if that has meanwhile been split off. */
  synchronized boolean leave(ObliqThread context) {
    if (context.handle != this) {
      return false;
    }
    splitOffInside(context);
    ObliqThread outer = context.outer;
    if (outer != null) {
      kept().forEach(mutex -> mutex.passOn(context, outer));
    }
    current = outer;
    return true;
  }

  /** A context goes on, so any inside it belongs to a call that was given up. */
  void resume(ObliqThread context) {
    if (current != context) {
      synchronized (this) {
        if (context.handle == this) {
          splitOffInside(context);
        }
      }
    }
  }

  /** Like {@link #resume}, but false while an inner context has to give a mutex back first. */
  synchronized boolean tryResume(ObliqThread context) {
    if (context.handle != this) {
      return false;
    }
    for (ObliqThread inner = current; inner != null && inner != context; inner = inner.outer) {
      if (inner.borrowed.get() > 0) {
        return false;
      }
    }
    splitOffInside(context);
    return true;
  }

  private void splitOffInside(@Nullable ObliqThread outer) {
    ObliqThread context = current;
    if (context == outer) {
      return;
    }
    ThreadHandle own = threads.register(threads.platform.randomLong(), name);
    synchronized (own) {
      own.current = context;
      while (context != null) {
        context.handle = own;
        if (context.outer == outer) {
          context.outer = null;
        }
        context = context.outer;
      }
      current = outer;
      for (Mutex mutex : kept()) {
        if (mutex.owner() == own) {
          forget(mutex);
          own.keep(mutex);
        }
      }
    }
  }

  @Override
  public String kind() {
    return "a thread";
  }
}

package org.obliq.runtime.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Value;

/** A thread as one site knows it, and as a value. Mutexes belong to it, and alerts go to it. */
public final class ThreadHandle implements Value {
  private final long id;
  private final String name;
  private final AtomicBoolean alerted = new AtomicBoolean();

  /** The innermost context at this site, if the thread is or has a call pending here. */
  volatile @Nullable ObliqThread current;

  /** How a forked thread ends; null for one that began otherwise or elsewhere. */
  volatile @Nullable Outcome outcome;

  /** Changed only by the thread itself, or when it is gone. */
  private final List<Mutex> held = new ArrayList<>(0);

  private volatile long holdingSince;
  private long holdings;

  ThreadHandle(long id, String name) {
    this.id = id;
    this.name = name;
  }

  /** The same at every site. */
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
    ObliqThread context = current;
    if (context != null) {
      context.wake();
    }
  }

  public boolean isAlerted() {
    return alerted.get();
  }

  public boolean takeAlert() {
    return alerted.get() && alerted.getAndSet(false);
  }

  void took(Mutex mutex) {
    if (held.isEmpty()) {
      holdingSince = ++holdings;
    }
    held.add(mutex);
  }

  void gaveUp(Mutex mutex) {
    held.remove(held.lastIndexOf(mutex));
    if (held.isEmpty()) {
      holdingSince = 0;
    }
  }

  /**
   * Zero when it holds no mutex here; otherwise a number that stays the same until it holds none.
   */
  public long holding() {
    return holdingSince;
  }

  /** Frees the mutexes of a thread that will never come back. */
  public void releaseAll() {
    while (!held.isEmpty()) {
      held.get(held.size() - 1).free(this);
    }
  }

  @Override
  public String kind() {
    return "a thread";
  }
}

package org.obliq.runtime.platform;

import java.util.concurrent.atomic.AtomicBoolean;

/** A lock for the runtime's own threads that, unlike a Java monitor, may be held while waiting. */
public final class Turnstile {
  private final AtomicBoolean taken = new AtomicBoolean();
  private final Waiters waiters;

  public Turnstile(Platform platform) {
    this.waiters = new Waiters(platform);
  }

  /** It is not reentrant. */
  public void enter() {
    if (!tryEnter()) {
      waiters.await(Platform.FOREVER, this::tryEnter);
    }
  }

  private boolean tryEnter() {
    return taken.compareAndSet(false, true);
  }

  public void leave() {
    taken.set(false);
    waiters.wakeAll();
  }
}

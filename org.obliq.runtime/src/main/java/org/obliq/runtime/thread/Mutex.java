package org.obliq.runtime.thread;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Value;

/** A lock that belongs to an Obliq thread, whichever Java threads carry it. It is not reentrant. */
public final class Mutex implements Value {
  private static final AtomicReferenceFieldUpdater<Mutex, ThreadHandle> OWNER =
      AtomicReferenceFieldUpdater.newUpdater(Mutex.class, ThreadHandle.class, "owner");

  private final @Nullable LocalObject object;
  private volatile @Nullable ThreadHandle owner;
  private volatile @Nullable Queue<ObliqThread> waiters;

  // Only the owner uses these three.
  private @Nullable Guards guards;
  private @Nullable Consumer<ObliqThread> afterRelease;
  int sleepers;

  public Mutex() {
    this.object = null;
  }

  /** The implicit mutex of a serialized object. */
  public Mutex(LocalObject object) {
    this.object = object;
  }

  /** The serialized object that this guards, if it is implicit. */
  public @Nullable LocalObject object() {
    return object;
  }

  public @Nullable ThreadHandle owner() {
    return owner;
  }

  public void acquire(ObliqThread thread) {
    if (!OWNER.compareAndSet(this, null, thread.handle())) {
      contend(thread);
    }
    thread.handle().took(this);
  }

  private void contend(ObliqThread thread) {
    if (owner == thread.handle()) {
      throw object == null
          ? Failure.error("this thread holds the mutex already")
          : Failure.error("deadlock: this thread is inside the serialized object already")
              .withHint("only a method that operates directly on its own self may enter again");
    }
    Queue<ObliqThread> queue = waiters();
    queue.add(thread);
    try {
      thread.await(
          this,
          false,
          ObliqThread.FOREVER,
          () -> owner == thread.handle() || OWNER.compareAndSet(this, null, thread.handle()));
    } finally {
      queue.remove(thread);
      if (owner == null) {
        wakeNext();
      }
    }
  }

  private synchronized Queue<ObliqThread> waiters() {
    Queue<ObliqThread> queue = waiters;
    if (queue == null) {
      queue = new ConcurrentLinkedQueue<>();
      waiters = queue;
    }
    return queue;
  }

  public void release(ObliqThread thread) {
    checkHeld(thread);
    releaseIfHeld(thread);
  }

  /** For the end of a scope that an abort may have reached while it waited without the mutex. */
  public void releaseIfHeld(ObliqThread thread) {
    if (owner == thread.handle()) {
      Consumer<ObliqThread> then = afterRelease;
      free(thread.handle());
      if (then != null) {
        then.accept(thread);
      }
    }
  }

  /** For the owner: has it do something when it next releases this. */
  public void afterRelease(Consumer<ObliqThread> action) {
    afterRelease = action;
  }

  /**
   * For the owner: whether other threads are inside the object, waiting for a signal or a guard.
   */
  public boolean hasSleepers() {
    return sleepers > 0 || (guards != null && !guards.isEmpty());
  }

  /** For the owner: lets others in until the guard holds. See {@link Guards}. */
  public void awaitGuard(ObliqThread thread, BooleanSupplier guard) {
    if (!guard.getAsBoolean()) {
      if (guards == null) {
        guards = new Guards(this);
      }
      guards.await(thread, guard);
    }
  }

  public void checkHeld(ObliqThread thread) {
    if (owner != thread.handle()) {
      throw Failure.error("this thread does not hold the mutex");
    }
  }

  void free(ThreadHandle holder) {
    holder.gaveUp(this);
    afterRelease = null;
    if (guards == null) {
      open();
    } else {
      guards.handOn(null, null);
    }
  }

  void handTo(ObliqThread next) {
    owner = next.handle();
    next.wake();
  }

  void open() {
    owner = null;
    wakeNext();
  }

  private void wakeNext() {
    Queue<ObliqThread> queue = waiters;
    ObliqThread next = queue == null ? null : queue.peek();
    if (next != null) {
      next.wake();
    }
  }

  /** Runs the body of {@code lock}. */
  public Object holding(ObliqThread thread, Supplier<Object> body) {
    acquire(thread);
    Object result;
    try {
      result = body.get();
    } catch (RuntimeException | Error thrown) {
      releaseIfHeld(thread);
      throw thrown;
    }
    release(thread);
    return result;
  }

  @Override
  public String kind() {
    return "a mutex";
  }
}

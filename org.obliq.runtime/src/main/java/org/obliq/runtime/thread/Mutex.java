package org.obliq.runtime.thread;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Value;

/** A lock that belongs to an Obliq thread, whichever Java threads carry it. It is not reentrant. */
public final class Mutex implements Value {
  private static final AtomicReferenceFieldUpdater<Mutex, ObliqThread> HOLDER =
      AtomicReferenceFieldUpdater.newUpdater(Mutex.class, ObliqThread.class, "holder");

  private final @Nullable LocalObject object;

  /** The context that took it. The other contexts of its thread count as holding it too. */
  private volatile @Nullable ObliqThread holder;

  private volatile @Nullable Queue<ObliqThread> waiters;

  /** Guarded by this, since a sleeper that is aborted leaves without the mutex. */
  private int sleepers;

  // Only the owner uses these three.
  private @Nullable Guards guards;
  private @Nullable Consumer<ObliqThread> afterRelease;
  private boolean kept;

  /** For an object that checkpoints save: its fields before the latest thread entered it. */
  public volatile @Nullable Preimage preimage;

  /** Where it, or its object, was made, if a debugger has seen that. */
  public @Nullable Position madeAt;

  /** The fields that an object had when a context first entered it in one of its episodes. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Preimage(@Nullable ObliqThread thread, long episode, Object[] fields) {
    public static final Preimage NONE = new Preimage(null, 0, new Object[0]);

    public boolean isFor(ObliqThread context) {
      return thread == context && episode == context.episode();
    }
  }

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
    ObliqThread context = holder;
    return context == null ? null : context.handle;
  }

  public boolean isHeldBy(ObliqThread thread) {
    ObliqThread context = holder;
    return context == thread || (context != null && context.handle == thread.handle);
  }

  /** Takes it for a scope, which will release it. */
  public void acquire(ObliqThread thread) {
    thread.step(StepObserver.Step.LOCK, this);
    if (!HOLDER.compareAndSet(this, null, thread)) {
      contend(thread, thread, ObliqThread.FOREVER, () -> false);
    }
    if (thread.steps != null) {
      thread.steps.locked(thread, this);
    }
  }

  /** Takes it for a scope if it is free. Not for a simulation, which would miss a step. */
  public boolean tryAcquire(ObliqThread thread) {
    return HOLDER.compareAndSet(this, null, thread);
  }

  /** Releases it if this context has it, and nothing else is due then. */
  public boolean tryRelease(ObliqThread thread) {
    if (holder != thread || kept || guards != null || afterRelease != null) {
      return false;
    }
    open();
    return true;
  }

  /** Takes it until further notice, perhaps from a later call of the thread. */
  public void acquireAndKeep(ObliqThread thread) {
    acquire(thread);
    keep(thread);
  }

  private void keep(ObliqThread context) {
    kept = true;
    context.handle.keep(this);
  }

  /** Takes it unless {@code hopeless}, which is tried at intervals, holds first. */
  public boolean acquireUnless(ObliqThread thread, long intervalNanos, BooleanSupplier hopeless) {
    return HOLDER.compareAndSet(this, null, thread)
        || contend(thread, thread, intervalNanos, hopeless);
  }

  private boolean contend(
      ObliqThread thread, ObliqThread taker, long intervalNanos, BooleanSupplier hopeless) {
    if (isHeldBy(thread)) {
      throw object == null
          ? Failure.error("this thread holds the mutex already")
          : Failure.error("deadlock: this thread is inside the serialized object already")
              .withHint("only a method that operates directly on its own self may enter again");
    }
    Queue<ObliqThread> queue = waiters();
    queue.add(thread);
    try {
      while (!hopeless.getAsBoolean()) {
        if (thread.await(
            this, false, intervalNanos, () -> HOLDER.compareAndSet(this, null, taker))) {
          return true;
        }
      }
      return false;
    } finally {
      queue.remove(thread);
      if (holder == null) {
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
    if (isHeldBy(thread)) {
      Consumer<ObliqThread> then = afterRelease;
      free();
      if (then != null) {
        then.accept(thread);
      }
    }
  }

  /** For the owner: has it do something when it next releases this. */
  public void afterRelease(Consumer<ObliqThread> action) {
    afterRelease = action;
  }

  /** Whether other threads are inside the object, waiting for a signal or a guard. */
  public synchronized boolean hasSleepers() {
    return sleepers > 0;
  }

  private synchronized void countSleepers(int change) {
    sleepers += change;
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
    if (!isHeldBy(thread)) {
      throw Failure.error("this thread does not hold the mutex");
    }
  }

  void free() {
    forgetKept();
    afterRelease = null;
    if (guards == null) {
      open();
    } else {
      guards.handOn(null, null);
    }
  }

  private void forgetKept() {
    if (kept) {
      kept = false;
      requireNonNull(holder).handle.forget(this);
    }
  }

  void passOn(ObliqThread from, ObliqThread to) {
    HOLDER.compareAndSet(this, from, to);
  }

  void handTo(ObliqThread next) {
    holder = next;
  }

  void open() {
    holder = null;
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

  /**
   * The time for which the owner does without the mutex, to wait for a signal or a guard. The
   * object is then in a state that others may see, so a time limit may end the wait.
   */
  final class Sleep {
    final ObliqThread thread;
    final ObliqThread taker;
    private final boolean wasKept;
    private final boolean wasShielding;

    /** The caller gives the mutex up next, and calls {@link #end} whatever happens. */
    Sleep(ObliqThread thread) {
      this.thread = thread;
      ThreadHandle handle = thread.handle;
      synchronized (handle) {
        checkHeld(thread);
        this.taker = requireNonNull(holder);
        if (taker != thread) {
          thread.borrowed.incrementAndGet();
        }
      }
      this.wasKept = kept;
      this.wasShielding = object != null && taker == thread && !kept && thread.isShielded();
      forgetKept();
      countSleepers(1);
      if (wasShielding) {
        thread.unshield();
      }
    }

    /** Takes the mutex again, unless it was handed back. Only an abort keeps it from that. */
    void end() {
      thread.shield();
      try {
        if (holder != taker && !HOLDER.compareAndSet(Mutex.this, null, taker)) {
          contend(thread, taker, ObliqThread.FOREVER, () -> false);
        }
        if (wasKept) {
          keep(taker);
        }
      } finally {
        countSleepers(-1);
        if (taker != thread) {
          thread.borrowed.decrementAndGet();
        }
        if (!wasShielding) {
          thread.unshield();
        }
      }
    }
  }
}

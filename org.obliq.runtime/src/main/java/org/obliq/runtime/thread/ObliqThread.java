package org.obliq.runtime.thread;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Value;

/**
 * A thread's context while it runs at one site, passed to everything that it does. A thread that
 * comes back to a site by way of a third one gets a second context there, with the same {@link
 * ThreadHandle}.
 */
public final class ObliqThread {
  /** How deep calls may nest at one site. */
  public static final int MAX_DEPTH = 250_000;

  /** A wait that only its condition ends. */
  public static final long FOREVER = Platform.FOREVER;

  /** Why the wait of an orphaned call ends. */
  public static final String CALLER_GONE = "the site that made this call is gone";

  private static final String INTERRUPTED = "interrupted";

  /** Keeps an orphan that traps its alerts and waits again from spinning. */
  private static final long BETWEEN_ORPHAN_ALERTS = 50_000_000;

  /**
   * The self of the current method: a local object, a stand-in for one at the site that this thread
   * came from, or null outside all methods.
   */
  public @Nullable Object self;

  /** How deep its calls nest here. Compiled code sets this and the self with {@link #at}. */
  public int depth;

  /**
   * The depth at which a compiled call must go through {@link #enterCall}: zero while a poll is
   * due. Not volatile, so that the JVM can merge the tests of the calls that it inlines.
   */
  public int depthLimit;

  /** What a call has left here in place of the result that its compiled caller expected. */
  public @Nullable Object outcome;

  /** What the innermost running handler has trapped. */
  public @Nullable Failure trapped;

  public ThreadObserver.@Nullable Notes notes;

  /** By depth. Only a site with a debugger has any. */
  public Shadow[] shadows = Shadow.NONE;

  /** Compiled frames up to this depth report to the debugger. A poll makes a change visible. */
  public int watchedDepth;

  /** Whether it is in a library call that visiting code made, which must not see into Java. */
  public boolean inVisitorsCall;

  /** How often it has begun to wait. */
  public long waits;

  /** Null unless the site is simulated. */
  public final @Nullable StepObserver steps;

  /** In a simulation, the term whose operation it is doing. */
  public @Nullable Term term;

  /** The innermost call from another site that this context serves. */
  public volatile @Nullable Arrival arrival;

  public Passport passport = Passport.EMPTY;

  /** What limits this thread, if it came from another site or was forked by one that did. */
  public volatile @Nullable Allowance allowance;

  /** These two change when the context is split off from its thread: see {@link ThreadHandle}. */
  volatile ThreadHandle handle;

  volatile @Nullable ObliqThread outer;

  /**
   * How many mutexes of outer contexts it has given up for a wait. It rises only under its handle's
   * lock.
   */
  final AtomicInteger borrowed = new AtomicInteger();

  /** Set once whoever wanted this context to stop has gone on without it. */
  volatile boolean outlived;

  private final Host site;
  private final Threads threads;
  private final @Nullable ThreadObserver observer;

  /** Makes the next poll look at all the rest. */
  public volatile boolean attention = true;

  private volatile @Nullable Runnable waker;
  private volatile @Nullable String abortion;
  private volatile boolean interruptNoticed;
  private volatile boolean cancelled;
  private volatile boolean stopping;
  private volatile @Nullable Object waitingFor;
  private volatile boolean outside = true;
  private volatile long epoch;
  private int shields;
  private long episode;
  private boolean alertedAsOrphan;
  private boolean interruptible;
  private boolean tookInterrupt;

  ObliqThread(Threads threads, ThreadHandle handle, @Nullable ObliqThread outer) {
    this.site = threads.site;
    this.threads = threads;
    this.observer = threads.observer;
    this.steps = threads.steps;
    this.handle = handle;
    this.outer = outer;
  }

  public Host site() {
    return site;
  }

  public ThreadHandle handle() {
    return handle;
  }

  /** Whether another context of this thread waits here for this one to end. */
  public boolean isInner() {
    return outer != null;
  }

  /** For compiled code that is about to call the runtime: says where the thread is. */
  public ObliqThread at(int depth, @Nullable Object self) {
    this.depth = depth;
    this.self = self;
    return this;
  }

  /** Counts a call. Every one that returns from here is matched by {@link #leaveCall}. */
  public void enterCall() {
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    poll();
    depth++;
  }

  /** Like {@link #enterCall}, for compiled code that has reached the {@link #depthLimit}. */
  public void enterCallAtLimit() {
    attention = true;
    enterCall();
  }

  private static Failure tooDeep() {
    return Failure.error("the recursion is too deep")
        .withNote("calls may nest " + MAX_DEPTH + " deep");
  }

  /** Counts the step through an alias like a call, which is what ends a cycle of them. */
  public void enterAlias() {
    if (depth >= MAX_DEPTH) {
      throw aliasCycle();
    }
    depth++;
    dropShadow();
  }

  /** What runs at the present depth is no compiled code. */
  public void dropShadow() {
    if (depth < shadows.length && shadows[depth] != null) {
      shadows[depth].statement = Shadow.UNUSED;
    }
  }

  public static Failure aliasCycle() {
    return Failure.error("the aliases of this field form a cycle");
  }

  public void leaveCall() {
    depth--;
  }

  /** The result of a call, or for null the failure that it has left in {@link #outcome}. */
  public Object settle(@Nullable Object result) {
    if (result == null) {
      throw (Failure) requireNonNull(takeOutcome());
    }
    return result;
  }

  public @Nullable Object takeOutcome() {
    Object taken = outcome;
    outcome = null;
    return taken;
  }

  /** Lets an interrupt or a limit take effect. Every call and every turn of a loop passes here. */
  public void poll() {
    if (attention) {
      attend();
    }
  }

  private void attend() {
    if (steps == null) {
      depthLimit = MAX_DEPTH;
      attention = false;
    } else {
      steps.polled(this);
    }
    stepIn();
    if (interruptNoticed) {
      interruptNoticed = false;
      if (Thread.interrupted()) {
        throw interrupted();
      }
    }
    String reason = abortion;
    if (reason != null) {
      abortion = null;
      throw Failure.abort(reason);
    } else if (cancelled && shields == 0) {
      cancelled = false;
      stopping = true;
      throw Failure.abort(TimeLimit.CANCELLED);
    }
  }

  /** From any thread: makes what that has written visible to this one from its next poll on. */
  public void nudge() {
    attention = true;
    depthLimit = 0;
  }

  /** From any thread: makes this one unwind soon, wherever it is, even while it waits. */
  public void abort(String reason) {
    abortion = reason;
    nudge();
    wake();
  }

  /**
   * Does work that an interrupt of the Java thread ends, even if it never waits. As Java's custom
   * is, the thread is then still interrupted afterwards.
   */
  public <T> T interruptibly(Supplier<T> work) {
    boolean nested = interruptible;
    Runnable endWatch = nested ? null : threads.platform.whileInterrupted(this::noticeInterrupt);
    interruptible = true;
    try {
      return work.get();
    } finally {
      interruptible = nested;
      if (endWatch != null) {
        endWatch.run();
      }
      if (tookInterrupt) {
        tookInterrupt = false;
        Thread.currentThread().interrupt();
      }
    }
  }

  private void noticeInterrupt() {
    if (!interruptNoticed) {
      interruptNoticed = true;
      nudge();
      wake();
    }
  }

  boolean isInterruptible() {
    return interruptible;
  }

  /** What unwinds this thread once Java's interrupt has been taken from it. */
  Failure interrupted() {
    tookInterrupt = true;
    return Failure.abort(INTERRUPTED).causedBy(new InterruptedException());
  }

  /** Like {@link #abort}, but only once the context is not {@link #shield}ed. */
  public void cancel() {
    cancelled = true;
    nudge();
    wake();
  }

  /** Why this thread is about to unwind, or null. */
  public @Nullable String pendingAbort() {
    String reason = abortion;
    return reason == null && interruptNoticed ? INTERRUPTED : reason;
  }

  public boolean isCancelled() {
    return cancelled;
  }

  /** Whether a cancellation has taken effect, so that only cleanups are left to run. */
  public boolean isStopping() {
    return stopping;
  }

  /** Forgets an abort that came too late for what it was meant to stop. */
  public void clearAbort() {
    abortion = null;
  }

  /**
   * Holds {@link #cancel} off until the matching {@link #unshield}, as a serialized method does.
   */
  public void shield() {
    shields++;
  }

  public void unshield() {
    if (--shields == 0) {
      episode++;
      if (cancelled) {
        nudge();
      }
    }
  }

  /** Other threads may ask while this one waits. */
  public boolean isShielded() {
    return shields > 0;
  }

  /** Changes whenever the context has left all serialized methods, or has saved its state. */
  public long episode() {
    return episode;
  }

  public void endEpisode() {
    episode++;
  }

  public boolean isOutlived() {
    return outlived;
  }

  /** After what a time limit could not cut short: nothing more runs if its caller has gone on. */
  public void stopIfOutlived() {
    if (outlived) {
      poll();
    }
  }

  /** Marks the start of Java code that may block, and writes no field. A poll marks its end too. */
  public void stepOut() {
    outside = true;
    nudge();
  }

  /** Ends what {@link #stepOut} began. */
  public void stepIn() {
    if (outside) {
      outside = false;
    }
    catchUp();
  }

  /** This context's half of {@link Threads#handshake}. */
  private void catchUp() {
    long latest = threads.epoch();
    if (epoch != latest) {
      epoch = latest;
    }
  }

  /** Whether all its earlier writes are visible, and it will see what came before the epoch. */
  boolean hasReached(long wanted) {
    if (outside || waitingFor != null || epoch >= wanted) {
      return true;
    }
    nudge();
    return false;
  }

  /** From any thread: makes {@link #await} look at its condition again. */
  public void wake() {
    if (waitingFor instanceof Absence absence) {
      absence.signalled(this);
    }
    Runnable parked = waker;
    if (parked != null) {
      parked.run();
    }
  }

  /**
   * What this thread is blocked on: a {@link Mutex}, a {@link Condition}, a {@link ThreadHandle},
   * an {@link Absence}, or a phrase such as "a pause". Null while it runs.
   */
  public @Nullable Object waitingFor() {
    return waitingFor;
  }

  public boolean isOrphaned() {
    Arrival call = arrival;
    return call != null && call.isOrphaned();
  }

  /** Marks this thread as away at another site, or with null as back. */
  public void setAway(@Nullable Absence absence) {
    waitingFor = absence;
    if (absence == null) {
      handle.resume(this);
      catchUp();
    } else if (pendingAbort() != null || cancelled || handle.isAlerted() || isOrphaned()) {
      absence.signalled(this);
    }
  }

  /**
   * Blocks until {@code done} holds; whoever makes it hold calls {@link #wake}. All waiting goes
   * through here, so every wait can be interrupted and shown in a debugger.
   *
   * <p>A call whose caller is gone runs on, but must not use up a signal or wait for ever for one.
   * So its alertable waits are alerted, and those for a condition end it.
   *
   * @return false when the time ran out
   */
  public boolean await(Object reason, boolean alertable, long nanos, BooleanSupplier done) {
    site.flushOutput();
    Platform platform = threads.platform;
    waker = platform.waker();
    waits++;
    waitingFor = reason;
    long start = platform.programTime();
    StepObserver told = null;
    try {
      while (!done.getAsBoolean()) {
        poll();
        if (alertable) {
          testAlert();
        }
        long waited = platform.programTime() - start;
        long left = nanos == FOREVER ? FOREVER : nanos - waited;
        if (left <= 0) {
          return false;
        } else if (Thread.interrupted()) {
          throw interrupted();
        } else if ((alertable || reason instanceof Condition) && isOrphaned()) {
          if (!alertedAsOrphan || waited >= BETWEEN_ORPHAN_ALERTS) {
            alertedAsOrphan = true;
            throw alertable
                ? ExceptionValue.ALERTED.because(CALLER_GONE)
                : Failure.abort(CALLER_GONE);
          }
          left = Math.min(left, BETWEEN_ORPHAN_ALERTS - waited);
        }
        if (told != steps) {
          told = requireNonNull(steps);
          told.waits(this, reason, alertable, nanos == FOREVER ? FOREVER : nanos - waited);
        }
        platform.park(left);
      }
      return true;
    } finally {
      if (told != null) {
        told.woke(this);
      }
      waitingFor = null;
      catchUp();
    }
  }

  /** Waits for work that Java code does elsewhere, which must not complete exceptionally. */
  public <T> T await(Object reason, boolean alertable, CompletableFuture<T> future) {
    if (!future.isDone()) {
      CompletableFuture<?> unused = future.thenRun(this::wake);
      await(reason, alertable, FOREVER, future::isDone);
    }
    return requireNonNull(future.getNow(null));
  }

  /**
   * Has another Java thread do what cannot be interrupted, and waits for it. The work goes on if
   * the wait is cut short.
   */
  public <T> T awaitElsewhere(Object reason, boolean alertable, Supplier<T> work) {
    return awaitErrand(reason, alertable, Platform.Purpose.CHORE, work);
  }

  /** Likewise, for work that blocks on a pipe or a device. */
  public <T> T awaitOutside(Object reason, Supplier<T> work) {
    return awaitErrand(reason, false, Platform.Purpose.OUTSIDE, work);
  }

  @SuppressWarnings("unchecked")
  private <T> T awaitErrand(
      Object reason, boolean alertable, Platform.Purpose purpose, Supplier<T> work) {
    CompletableFuture<Object> result = new CompletableFuture<>();
    threads.platform.start(
        "obliq-errand",
        purpose,
        () -> {
          try {
            result.complete(work.get());
          } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
            result.complete(Failure.from(thrown));
          }
        });
    Object value = await(reason, alertable, result);
    if (value instanceof Failure failure) {
      throw failure;
    }
    return (T) value;
  }

  /** Raises {@code thread_alerted} if an alert is pending. */
  public void testAlert() {
    if (handle.takeAlert()) {
      throw Failure.raised(ExceptionValue.ALERTED);
    }
  }

  /** In a simulation, lets other threads run before what they could notice. */
  public void step(StepObserver.Step step, @Nullable Object subject) {
    if (steps != null) {
      steps.step(this, step, subject);
    }
  }

  /** See {@link StepObserver#accessed}. */
  public void accessed(boolean write, Located place, Object key, Object value) {
    if (steps != null) {
      steps.accessed(this, write, place, key, value);
    }
  }

  /** Whether a debugger is to hear what it writes. */
  public boolean isObserved() {
    return observer != null;
  }

  /** See {@link ThreadObserver#changed}. */
  public void wrote(Located location, String field, @Nullable Object old, Object value) {
    if (observer != null) {
      observer.changed(this, location, field, old, value);
    }
  }

  /** Tells the debugger, if there is one, of a new mutex, condition or serialized object. */
  public <T extends Value> T made(T value) {
    if (observer != null) {
      observer.made(this, value);
    }
    return value;
  }
}

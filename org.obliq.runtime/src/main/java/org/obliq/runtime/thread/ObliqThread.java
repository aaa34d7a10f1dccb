package org.obliq.runtime.thread;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Located;

/**
 * A thread's context while it runs at one site, passed to everything that it does. A thread that
 * comes back to a site by way of a third one gets a second context there, with the same {@link
 * ThreadHandle}.
 */
public final class ObliqThread {
  /** How deep calls may nest at one site. */
  public static final int MAX_DEPTH = 250_000;

  /** A wait that only its condition ends. */
  public static final long FOREVER = Long.MAX_VALUE;

  /**
   * The self of the current method: a local object, a stand-in for one at the site that this thread
   * came from, or null outside all methods.
   */
  public @Nullable Object self;

  /** How deep its calls nest here. Open to compiled code, which puts it back when it returns. */
  public int depth;

  /** What a call has left here in place of the result that its compiled caller expected. */
  public @Nullable Object outcome;

  /** Whatever the debugger keeps for this context. */
  public @Nullable Object debugState;

  /** Whatever the network keeps for this context. */
  public @Nullable Object networkState;

  /** What limits this thread, if it came from another site or was forked by one that did. */
  public volatile @Nullable Allowance allowance;

  private final Site site;
  private final ThreadHandle handle;
  private final @Nullable DebugHook debugHook;
  final @Nullable ObliqThread outer;

  private volatile @Nullable Thread carrier;
  private volatile @Nullable String abortion;
  private volatile @Nullable Object waitingFor;

  ObliqThread(Site site, ThreadHandle handle, @Nullable ObliqThread outer) {
    this.site = site;
    this.handle = handle;
    this.outer = outer;
    this.debugHook = site.debugHook();
  }

  public Site site() {
    return site;
  }

  public ThreadHandle handle() {
    return handle;
  }

  /** Counts a call. Every one that returns from here is matched by {@link #leaveCall}. */
  public void enterCall() {
    if (depth >= MAX_DEPTH) {
      throw tooDeep();
    }
    poll();
    depth++;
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
    if (abortion != null) {
      throw takeAbortion();
    }
  }

  private Failure takeAbortion() {
    String reason = requireNonNull(abortion);
    abortion = null;
    return Failure.abort(reason);
  }

  /** From any thread: makes this one unwind soon, wherever it is, even while it waits. */
  public void abort(String reason) {
    abortion = reason;
    wake();
  }

  /** Why this thread is about to unwind, or null. */
  public @Nullable String pendingAbort() {
    return abortion;
  }

  /** Forgets an abort that came too late for what it was meant to stop. */
  public void clearAbort() {
    abortion = null;
  }

  /** From any thread: makes {@link #await} look at its condition again. */
  public void wake() {
    if (waitingFor instanceof Absence absence) {
      absence.signalled(this);
    }
    LockSupport.unpark(carrier);
  }

  /**
   * What this thread is blocked on: a {@link Mutex}, a {@link Condition}, a {@link ThreadHandle},
   * an {@link Absence}, or a phrase such as "a pause". Null while it runs.
   */
  public @Nullable Object waitingFor() {
    return waitingFor;
  }

  /** Marks this thread as away at another site, or with null as back. */
  public void setAway(@Nullable Absence absence) {
    waitingFor = absence;
    if (absence != null && (abortion != null || handle.isAlerted())) {
      absence.signalled(this);
    }
  }

  /**
   * Blocks until {@code done} holds; whoever makes it hold calls {@link #wake}. All waiting goes
   * through here, so every wait can be interrupted and shown in a debugger.
   *
   * @return false when the time ran out
   */
  public boolean await(Object reason, boolean alertable, long nanos, BooleanSupplier done) {
    site.console().flush();
    carrier = Thread.currentThread();
    waitingFor = reason;
    long start = System.nanoTime();
    try {
      while (!done.getAsBoolean()) {
        poll();
        if (alertable) {
          testAlert();
        }
        long left = nanos - (System.nanoTime() - start);
        if (left <= 0) {
          return false;
        }

        if (Thread.interrupted()) {
          throw Failure.abort("interrupted");
        } else if (nanos == FOREVER) {
          LockSupport.park(reason);
        } else {
          LockSupport.parkNanos(reason, left);
        }
      }
      return true;
    } finally {
      waitingFor = null;
    }
  }

  /** Waits for work that Java code does elsewhere, which must not complete exceptionally. */
  public <T> T await(Object reason, boolean alertable, CompletableFuture<T> future) {
    if (!future.isDone()) {
      CompletableFuture<?> unused = future.thenRun(this::wake);
      await(reason, alertable, FOREVER, future::isDone);
    }
    return future.join();
  }

  /** Raises {@code thread_alerted} if an alert is pending. */
  public void testAlert() {
    if (handle.takeAlert()) {
      throw Failure.raised(ExceptionValue.ALERTED);
    }
  }

  /** Tells the debugger, if there is one, of a write to a variable or to the named field. */
  public void wrote(Located location, String field) {
    if (debugHook != null) {
      debugHook.wrote(this, location, field);
    }
  }
}

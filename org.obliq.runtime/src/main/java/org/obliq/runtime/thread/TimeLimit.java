package org.obliq.runtime.thread;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/**
 * {@code thread_within}. The work runs as the same thread, with its self and its mutexes, but in an
 * inner context on a stack of its own. So when it cannot be stopped in time, because it is in a
 * serialized method or at a site that is stuck, it can be split off and left to end by itself.
 */
public final class TimeLimit {
  public static final ExceptionValue TIMEOUT = new ExceptionValue("thread_timeout");

  /** What a thread that waits for limited work is {@link ObliqThread#waitingFor}. */
  public static final String AWAITED = "its work under a time limit";

  /** The text of the abort with which work is stopped. */
  public static final String CANCELLED = "the time limit has passed";

  /** For stopped work to release its mutexes and run its cleanups before the caller goes on. */
  private static final long GRACE_NANOS = 100_000_000;

  private final Threads threads;
  private final ObliqThread outer;
  private final ObliqThread inner;
  private final CompletableFuture<Object> result = new CompletableFuture<>();

  /** What came to end the outer context meanwhile. */
  private @Nullable Failure interruption;

  private TimeLimit(ObliqThread outer) {
    this.threads = outer.site().threads();
    this.outer = outer;
    this.inner = outer.handle.enter(outer);
    inner.self = outer.self;
    inner.depth = outer.depth;
    inner.term = outer.term;
    inner.trapped = outer.trapped;
    inner.inVisitorsCall = outer.inVisitorsCall;
    inner.arrival = outer.arrival;
    inner.passport = outer.passport;
    inner.allowance = outer.allowance;
  }

  /** The result of the work, or else {@code thread_timeout}. */
  public static Object run(ObliqThread thread, long nanos, Function<ObliqThread, Object> work) {
    Runnable uncount = thread.site().threads().count(thread);
    return new TimeLimit(thread).run(nanos, work, uncount);
  }

  private Object run(long nanos, Function<ObliqThread, Object> work, Runnable uncount) {
    ThreadObserver observer = threads.observer;
    if (observer != null) {
      observer.delegated(outer, inner);
    }
    try {
      Consumer<Object> finish =
          value -> {
            uncount.run();
            finish(value);
          };
      threads.carry(inner, work, finish, finish);
      if (!awaitWork(nanos)) {
        stopWork();
      }
    } finally {
      outer.passport = outer.passport.updatedFrom(inner.passport);
      if (observer != null) {
        observer.reclaimed(outer, inner);
      }
    }
    return outcome(nanos);
  }

  private void finish(Object value) {
    threads.depart(inner);
    boolean unheard;
    synchronized (this) {
      result.complete(value);
      unheard = inner.outlived;
    }
    if (unheard && value instanceof Failure failure && failure.kind() != Failure.Kind.ABORT) {
      threads.unjoined.report(failure, "this came after the time limit of thread_within");
      if (inner.steps != null && failure.kind() == Failure.Kind.ERROR) {
        inner.steps.failed(inner, failure, () -> false);
      }
    }
    outer.wake();
  }

  /** The clock starts again when it runs out while a debugger holds the work. */
  private boolean awaitWork(long nanos) {
    try {
      while (!outer.await(AWAITED, false, nanos, result::isDone)) {
        if (!ThreadObserver.STOPPED.equals(inner.waitingFor())) {
          inner.cancel();
          return false;
        }
        outer.await(AWAITED, false, GRACE_NANOS, result::isDone);
      }
      return true;
    } catch (Failure failure) {
      pass(failure);
      return false;
    }
  }

  private void pass(Failure failure) {
    if (!isCancellation(failure)) {
      inner.abort(failure.text());
      interruption = failure;
    } else if (interruption == null) {
      inner.cancel();
      interruption = failure;
    }
  }

  private void stopWork() {
    while (true) {
      try {
        if (outer.await(AWAITED, false, GRACE_NANOS, result::isDone)
            || ((interruption == null || isCancellation(interruption)) && leaveWorkBehind())) {
          return;
        }
      } catch (Failure failure) {
        pass(failure);
      }
    }
  }

  private synchronized boolean leaveWorkBehind() {
    inner.outlived = !result.isDone() && outer.handle.tryResume(outer);
    return inner.outlived;
  }

  /** Work that ends just too late still counts, or what it took from a queue would be lost. */
  private Object outcome(long nanos) {
    Object value = inner.outlived ? null : result.getNow(null);
    boolean stopped = value == null || (value instanceof Failure failed && isCancellation(failed));
    if (interruption != null && (stopped || !isCancellation(interruption))) {
      throw interruption;
    } else if (interruption != null) {
      outer.cancel();
    } else if (stopped) {
      throw TIMEOUT.because("there was no result within " + Literals.real(nanos / 1e9) + " s");
    }
    if (value instanceof Failure failure) {
      throw failure;
    }
    return requireNonNull(value);
  }

  public static boolean isCancellation(Failure failure) {
    return failure.kind() == Failure.Kind.ABORT && failure.text().equals(CANCELLED);
  }
}

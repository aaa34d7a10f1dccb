package org.obliq.runtime.thread;

import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a thread's context across Java code that calls back into Obliq, such as a sort with an
 * Obliq comparator. Such code has no parameter to carry it in, so here alone it rides on the Java
 * thread. So do the standard streams that a Java caller has chosen for its call.
 */
public final class Reentry {
  private static final ThreadLocal<@Nullable ObliqThread> OUTSIDE = new ThreadLocal<>();

  private static final ThreadLocal<@Nullable Redirection> REDIRECTION = new ThreadLocal<>();

  /** Standard streams that take the place of a site's own. */
  public interface Redirection {
    Host site();
  }

  private Reentry() {}

  /** Does work with other standard streams, which the threads that it forks get too. */
  public static <T> T redirected(Redirection streams, Supplier<T> work) {
    Redirection outer = REDIRECTION.get();
    streams.site().threads().redirects = true;
    REDIRECTION.set(streams);
    try {
      return work.get();
    } finally {
      REDIRECTION.set(outer);
    }
  }

  /** Null if the calling thread has the site's own streams. */
  public static @Nullable Redirection redirection(Host site) {
    Redirection streams = site.threads().redirects ? REDIRECTION.get() : null;
    return streams != null && streams.site() == site ? streams : null;
  }

  /** Runs Java code for an Obliq thread. */
  public static <T> T outside(ObliqThread thread, Callable<T> java) throws Exception {
    ObliqThread outer = OUTSIDE.get();
    OUTSIDE.set(thread);
    thread.stepOut();
    try {
      return java.call();
    } catch (Exception e) {
      // No handler may trap the cancellation of a Java host's call.
      if (thread.isInterruptible() && takeInterrupt(e)) {
        throw thread.interrupted();
      }
      throw e;
    } finally {
      thread.stepIn();
      OUTSIDE.set(outer);
    }
  }

  /** Whether the calling thread has come here through Java code that Obliq called. */
  public static boolean isWithinJava() {
    return OUTSIDE.get() != null;
  }

  /** Whether Java code ended because this thread was interrupted, which it then no longer is. */
  private static boolean takeInterrupt(Exception thrown) {
    Throwable direct = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
    return Thread.interrupted() || direct instanceof InterruptedException;
  }

  /** Runs Obliq code for Java: on the Obliq thread that called it, or else on a new one. */
  public static <T> T inside(Host site, Function<ObliqThread, T> obliq) {
    ObliqThread caller = OUTSIDE.get();
    if (caller != null && caller.site() == site) {
      try {
        return obliq.apply(caller);
      } finally {
        caller.stepOut();
      }
    }
    ObliqThread thread = site.threads().begin("java");
    try {
      return obliq.apply(thread);
    } finally {
      site.flushOutput();
      site.threads().end(thread);
    }
  }
}

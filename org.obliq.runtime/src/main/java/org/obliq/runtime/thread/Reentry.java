package org.obliq.runtime.thread;

import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a thread's context across Java code that calls back into Obliq, such as a sort with an
 * Obliq comparator. Such code has no parameter to carry it in, so here alone it rides on the Java
 * thread.
 */
public final class Reentry {
  private static final ThreadLocal<@Nullable ObliqThread> OUTSIDE = new ThreadLocal<>();

  private Reentry() {}

  /** Runs Java code for an Obliq thread. */
  public static <T> T outside(ObliqThread thread, Callable<T> java) throws Exception {
    ObliqThread outer = OUTSIDE.get();
    OUTSIDE.set(thread);
    thread.stepOut();
    try {
      return java.call();
    } finally {
      thread.stepIn();
      OUTSIDE.set(outer);
    }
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

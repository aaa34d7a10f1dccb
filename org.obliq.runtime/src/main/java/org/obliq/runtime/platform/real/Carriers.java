package org.obliq.runtime.platform.real;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.obliq.runtime.platform.Platform;

/**
 * The Java threads that Obliq threads and the runtime's chores run on. None keeps the JVM alive.
 */
public final class Carriers {
  /** Address space only: pages are taken as a recursion reaches them. */
  private static final long DEEP_STACK_BYTES = 1L << 30;

  private static final long ROOMY_STACK_BYTES = 1L << 27;
  private static final int FIRST_JAVA_WITH_VIRTUAL_THREADS = 21;

  private Carriers() {}

  /** For a top level, whose stack takes the deepest recursion allowed. */
  public static Thread deep(String name, Runnable work) {
    return start(name, work, DEEP_STACK_BYTES);
  }

  /** For a thread that arrives from another site. */
  public static Thread roomy(String name, Runnable work) {
    return start(name, work, ROOMY_STACK_BYTES);
  }

  /** For work that runs no Obliq code. */
  public static Thread background(String name, Runnable work) {
    return start(name, work, 0);
  }

  /** A forked thread is a virtual one where Java has them. */
  static void start(String name, Platform.Purpose purpose, Runnable work) {
    if (purpose == Platform.Purpose.FORK
        && Runtime.version().feature() >= FIRST_JAVA_WITH_VIRTUAL_THREADS) {
      Virtual.FACTORY.newThread(work).start();
    } else {
      start(name, work, stackBytes(purpose));
    }
  }

  /** Zero stands for Java's default. */
  public static long stackBytes(Platform.Purpose purpose) {
    return purpose == Platform.Purpose.CHORE || purpose == Platform.Purpose.OUTSIDE
        ? 0
        : purpose == Platform.Purpose.TOP_LEVEL ? DEEP_STACK_BYTES : ROOMY_STACK_BYTES;
  }

  private static Thread start(String name, Runnable work, long stackBytes) {
    Thread thread = new Thread(null, work, name, stackBytes);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Blocks for at least so long. */
  public static void sleep(long millis) {
    RealPlatform.INSTANCE.sleep(TimeUnit.MILLISECONDS.toNanos(millis));
  }

  /** Reached by reflection, since this compiles for Java 17. */
  private static final class Virtual {
    static final ThreadFactory FACTORY = factory();

    private static ThreadFactory factory() {
      try {
        Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
        return (ThreadFactory)
            Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("this Java has no virtual threads", e);
      }
    }
  }
}

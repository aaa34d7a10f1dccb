package org.obliq.runtime.platform;

import java.io.IOException;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.net.transport.Transport;

/** The world as one site's process sees it. Times are in nanoseconds. */
public interface Platform {
  /** A wait that only a wake-up ends. */
  long FOREVER = Long.MAX_VALUE;

  /** What a thread is for, which decides its stack. */
  enum Purpose {
    /** It runs no Obliq code. */
    CHORE,
    /** Likewise, and it blocks on what the platform does not control, such as a pipe. */
    OUTSIDE,
    /** It runs the calls that arrive from another site. */
    VISITS,
    /** It runs a procedure that a program has started. */
    FORK,
    /** It runs a top level, and so the deepest recursion allowed. */
    TOP_LEVEL
  }

  /** A clock that never goes back. Only differences mean anything. */
  long nanoTime();

  /** The clock of a program's waits. A simulation runs it ahead while nothing else can happen. */
  default long programTime() {
    return nanoTime();
  }

  /** The time of day. */
  Instant now();

  /** Cheap, and not fit for secrets. */
  long randomLong();

  /** For the generator that programs draw from. */
  default long programSeed() {
    return randomLong();
  }

  /**
   * Comes before the use of something that is not the platform's. It may be {@link Unrepeatable}.
   */
  default void reachOut(String what) {}

  /** Bits that nobody can guess. */
  long secretLong();

  /** Starts a thread, which does not keep the process alive. */
  void start(String name, Purpose purpose, Runnable work);

  /** What ends the calling thread's current or next {@link #park}. Any thread may run it. */
  Runnable waker();

  /** Blocks for at most so long. It may return early for no reason. */
  void park(long nanos);

  /** Runs a short action after a time, unless the result is run first. */
  Runnable after(long nanos, Runnable action);

  /**
   * Runs a short action now and then while Java's interrupt is pending for the calling thread,
   * until the result is run. Only a Java host interrupts threads, and none can be simulated.
   */
  default Runnable whileInterrupted(Runnable action) {
    return () -> {};
  }

  /**
   * Gives a value until nothing else refers to it, and then null. At that point {@code collected}
   * runs, if the result is still in use.
   */
  <T> Supplier<@Nullable T> weakly(T value, @Nullable Runnable collected);

  /** Looks for values that nothing refers to any more. */
  void collectGarbage();

  /** Connections to other processes. */
  Transport transport(Transport.Settings settings) throws IOException;

  Disk disk();

  /** Names this process, so that others on its machine can tell when it has ended. */
  long processMark();

  /** Records the end of something in this process, such as a site, which goes by a serial. */
  void retire(long serial);

  /** Whether that process, or what had the serial in it, is known for certain to have ended. */
  boolean hasEnded(long processMark, long serial);

  /** Reports what the runtime's own code should not have thrown. */
  void fault(Throwable thrown);

  /** Blocks for at least so long. */
  default void sleep(long nanos) {
    long start = nanoTime();
    for (long left = nanos; left > 0; left = nanos - (nanoTime() - start)) {
      park(left);
    }
  }

  /** Starts a thread that does one piece of the runtime's work. */
  default void background(String name, Runnable work) {
    start(name, Purpose.CHORE, work);
  }

  /**
   * Starts a thread that does rounds of housekeeping until one gives false. A round that fails, as
   * any can while the heap is full, is followed by the next.
   */
  default void keepDoing(String name, BooleanSupplier round) {
    background(name, new Chore(this, round));
  }
}

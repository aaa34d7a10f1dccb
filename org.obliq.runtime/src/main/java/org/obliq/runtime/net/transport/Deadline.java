package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Closes a socket unless cancelled in time. A socket time-out would instead slow every later read.
 */
public final class Deadline implements AutoCloseable {
  private static final java.util.concurrent.ScheduledThreadPoolExecutor TIMER =
      new java.util.concurrent.ScheduledThreadPoolExecutor(
          1,
          work -> {
            Thread thread = new Thread(work, "obliq-deadlines");
            thread.setDaemon(true);
            return thread;
          });

  static {
    TIMER.setRemoveOnCancelPolicy(true);
  }

  private final Future<?> task;
  private final AtomicBoolean passed = new AtomicBoolean();

  public Deadline(Closeable socket, Duration time) {
    this.task =
        TIMER.schedule(
            () -> {
              passed.set(true);
              Connection.closeQuietly(socket);
            },
            time.toNanos(),
            TimeUnit.NANOSECONDS);
  }

  /** The exception that says what happened, in place of the one that closing the socket caused. */
  public IOException explain(IOException cause) {
    return passed.get() ? new SocketTimeoutException("it does not answer") : cause;
  }

  @Override
  public void close() {
    task.cancel(false);
  }
}

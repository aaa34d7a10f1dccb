package org.obliq.runtime.platform;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Refusal;

/**
 * Closes a connection unless cancelled in time. A socket time-out would instead slow every later
 * read.
 */
public final class Deadline implements AutoCloseable {
  private final Runnable cancel;
  private volatile boolean passed;

  public Deadline(Platform platform, Closeable connection, Duration time) {
    this.cancel =
        platform.after(
            time.toNanos(),
            () -> {
              passed = true;
              Closing.quietly(connection);
            });
  }

  /** The exception that says what happened, in place of the one that the closing caused. */
  public IOException explain(IOException cause) {
    return passed ? new IOException(Refusal.NO_ANSWER) : cause;
  }

  @Override
  public void close() {
    cancel.run();
  }
}

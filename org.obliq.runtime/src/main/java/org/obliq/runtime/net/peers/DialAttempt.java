package org.obliq.runtime.net.peers;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;

/**
 * One try at a connection, on a thread of its own. Whoever waits for it can then stop waiting,
 * which a look-up of a host's name would not allow.
 */
final class DialAttempt {
  private final Waiters waiter;
  private @Nullable Closeable underWay;
  private Transport.@Nullable Dialled result;
  private IOException failure = new IOException(Refusal.NO_ANSWER);
  private boolean over;
  private boolean taken;

  DialAttempt(Waiters waiter) {
    this.waiter = waiter;
  }

  void start(Platform platform, Question.Business<Transport.Dialled> dial) {
    platform.background(
        "obliq-dial",
        () -> {
          try {
            succeed(dial.run());
          } catch (IOException e) {
            fail(e);
          } finally {
            synchronized (this) {
              over = true;
            }
            waiter.wakeAll();
          }
        });
  }

  /** Names what must be closed if the attempt is given up. */
  synchronized void using(Closeable connection) {
    underWay = connection;
    if (taken) {
      Closing.quietly(connection);
    }
  }

  private synchronized void succeed(Transport.Dialled dialled) {
    result = dialled;
    using(dialled.connection());
  }

  private synchronized void fail(IOException cause) {
    failure = cause;
  }

  synchronized boolean isOver() {
    return over;
  }

  /** The connection, if there is one by now. Otherwise the attempt is given up. */
  synchronized Transport.Dialled take() throws IOException {
    taken = true;
    if (result != null) {
      return result;
    } else if (underWay != null) {
      Closing.quietly(underWay);
    }
    throw failure;
  }
}

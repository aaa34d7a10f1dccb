package org.obliq.runtime.net.peers;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A thread's wait for the runtime's own business with a peer, such as dialling. An abort ends it.
 */
record Question(Lane lane) implements Absence {
  interface Business<T> {
    T run() throws IOException;
  }

  static <T> T interruptibly(@Nullable ObliqThread thread, Lane lane, Business<T> business)
      throws IOException {
    if (thread == null) {
      return business.run();
    }
    thread.setAway(new Question(lane));
    try {
      return business.run();
    } finally {
      thread.setAway(null);
    }
  }

  @Override
  public String site() {
    return lane.peer.address.name();
  }

  @Override
  public void signalled(ObliqThread thread) {
    if (thread.pendingAbort() != null || (thread.isCancelled() && !thread.isShielded())) {
      lane.peer.abandon(lane, "the wait for it was cut short");
    }
  }
}

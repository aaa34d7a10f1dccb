package org.obliq.debug.agent;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.StopReason;

/**
 * What one run is for. It goes unseen up to a moment, and the debugger joins it there. With a
 * search, it only finds the moment for the next.
 *
 * @param reason why it stops there; with none, it runs on
 */
record Journey(long to, @Nullable StopReason reason, String description, @Nullable Search search) {
  static final Journey FIRST = resuming(0);

  static Journey resuming(long moment) {
    return new Journey(moment, null, "", null);
  }

  static Journey stopping(long moment, StopReason reason, String description) {
    return new Journey(moment, reason, description, null);
  }
}

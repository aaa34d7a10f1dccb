package org.obliq.debug.session;

import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;

/**
 * What happens in a session. Calls come in order on one thread of the session's, and may use the
 * session.
 */
public interface SessionListener {
  /** A launched site's process has started. The last site's standard input is left open. */
  default void processStarted(String site, Process process) {}

  /** What a launched site has printed, in pieces that need not be lines. */
  default void output(String site, boolean error, String text) {}

  default void siteJoined(String site) {}

  /** {@code how} completes a sentence about the site, such as "ended with status 1". */
  default void siteEnded(String site, String how) {}

  default void threadStarted(int thread, String name) {}

  default void threadEnded(int thread) {}

  /** A thread has stopped. The others run on, unless {@link DebugSession#stopsTogether}. */
  default void stopped(Stop stop) {}

  /** Its frames and variables are no longer valid. Unless {@code asked}, it was aborted or lost. */
  default void resumed(int thread, boolean asked) {}

  /** A breakpoint's {@link Breakpoint#doubt} has changed. */
  default void breakpointChanged(Breakpoint breakpoint) {}

  /** A log point's message. */
  default void logged(String site, String message, @Nullable Place place) {}

  /** Something that the user should know, such as a condition that failed. */
  default void notice(String message) {}

  /** Comes once for a cycle. Its threads are then stopped. */
  default void deadlock(Deadlock deadlock) {}

  /** The last event. The status is that of {@code obliq up}, and 0 after attaching. */
  default void ended(int status) {}
}

package org.obliq.debug.agent;

import java.util.function.Consumer;

/** A simulated run, as its sites' agents see it. The whole program stops with any thread. */
interface Timeline {
  /** What a thread does at a moment. These are all the points at which it can stop. */
  enum Kind {
    STATEMENT,
    RESULT,
    WRITE,
    FAILURE
  }

  /** The number of the present moment. */
  long now();

  /**
   * Counts a moment. If the debugger is to see it, this has the control look while the program is
   * held. The subject is the statement's notes, or the {@link Write}.
   */
  void moment(Tracker tracker, Segment segment, Kind kind, Object subject, Consumer<Control> look);

  void began(Segment segment);

  /** Runs work at a site while the program is held. */
  void errand(Tracker tracker, Runnable work);

  /** Keeps what an errand has done, in case a value is set at this moment. */
  void remember(Tracker tracker, Consumer<Inspector> redo, boolean sets);
}

package org.obliq.runtime.net;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Guards;
import org.obliq.runtime.thread.ObliqThread;

/** One call being served. */
final class Visit {
  static final int ALERT = 0;
  static final int ABORT = 1;
  static final int ORPHAN = 2;

  private static final String CALLER_GONE = "the site that made this call is gone";

  final Lane lane;
  final ObliqThread thread;

  /** The id by which the caller knows the thread. */
  final long callersThread;

  final int hops;

  /** What the caller's debugger sent, which a site without one passes on. */
  byte[] debugState = Calls.NO_DEBUGGER;

  private boolean over;
  private boolean abortedByCaller;
  private volatile boolean orphaned;
  private @Nullable Call toldOfOrphaning;
  private long holdingBefore;

  Visit(Lane lane, ObliqThread thread, long callersThread, int hops) {
    this.callersThread = callersThread;
    this.lane = lane;
    this.thread = thread;
    this.hops = hops;
  }

  /** Delivers a signal from the caller's site, unless the reply is on its way. */
  synchronized boolean signal(int signal, String reason) {
    ObliqThread innermost = thread.handle().current();
    if (over || innermost == null) {
      return false;
    } else if (signal == ALERT) {
      thread.handle().alert();
    } else if (signal == ABORT) {
      abortedByCaller = true;
      innermost.abort(reason);
    } else {
      orphaned = true;
    }
    return true;
  }

  /** Takes no more signals, and says whether an abort came from the caller. */
  synchronized boolean end() {
    over = true;
    return abortedByCaller;
  }

  /**
   * A call whose caller is gone may be an agent that left home for good, so it goes on, unless it
   * is in others' way: it waits for a signal that it would use up, or has held a mutex since the
   * last look.
   */
  void stopIfOrphaned() {
    if (!orphaned && lane.isAnswerable()) {
      return;
    }
    long holding = thread.handle().holding();
    Object awaited = thread.waitingFor();
    if (awaited instanceof Condition
        || Guards.AWAITED.equals(awaited)
        || (holding != 0 && holding == holdingBefore)) {
      signal(ABORT, CALLER_GONE);
    } else if (awaited instanceof Call call && call != toldOfOrphaning) {
      toldOfOrphaning = call;
      Carriers.background("obliq-signal", () -> call.signal(ORPHAN, ""));
    }
    holdingBefore = holding;
  }
}

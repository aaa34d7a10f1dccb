package org.obliq.runtime.net.calls;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.thread.Arrival;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Passport;

/** One call being served. */
final class Visit implements Arrival {
  final Conversation conversation;
  final ObliqThread thread;

  /** By what the caller's site knows the call. A site of the first release has no token. */
  final Passport.Ticket callers;

  final int hops;
  final boolean callBack;
  final long began;
  final @Nullable Visit outerOnLane;

  /** The call that the same context was serving when it made the one that this calls back. */
  final @Nullable Visit outer;

  /** What the caller's debugger sent, which a site without one passes on. */
  byte[] debugState = Switchboard.NO_DEBUGGER;

  volatile @Nullable Operation operation;
  volatile String name = "";

  private volatile @Nullable Visit inner;
  private volatile boolean orphaned;
  private boolean over;
  private boolean abortedFromOutside;

  Visit(
      Conversation conversation,
      ObliqThread thread,
      Passport.Ticket callers,
      int hops,
      boolean callBack) {
    this.conversation = conversation;
    this.thread = thread;
    this.callers = callers;
    this.hops = hops;
    this.callBack = callBack;
    this.began = thread.site().platform().nanoTime();
    this.outerOnLane = conversation.visit;
    this.outer = of(thread);
  }

  /** The innermost call that a thread serves. */
  static @Nullable Visit of(ObliqThread thread) {
    return (Visit) thread.arrival;
  }

  Lane lane() {
    return conversation.lane;
  }

  /** Each link is made before its flag is read, and flags are set before links are followed. */
  void begin() {
    conversation.visit = this;
    thread.arrival = this;
    if (outer != null) {
      outer.inner = this;
    }
    if (!lane().isAnswerable() || (outer != null && outer.orphaned)) {
      orphaned = true;
    }
  }

  /** Takes no more signals, and says whether an abort was aimed at this call alone. */
  synchronized boolean close() {
    over = true;
    return abortedFromOutside;
  }

  void end() {
    conversation.visit = outerOnLane;
    thread.arrival = outer;
    if (outer != null) {
      outer.inner = null;
    }
  }

  /**
   * Nobody waits for the result any more. The call goes on all the same: it may be halfway through
   * a change, or an agent that has left home for good. See {@link ObliqThread#await}.
   */
  void orphan() {
    if (!orphaned) {
      for (Visit each = this; each != null; each = each.inner) {
        each.orphaned = true;
      }
      thread.handle().wake();
    }
  }

  /** Delivers a signal, unless the reply is on its way. */
  synchronized boolean signal(Signal signal, String reason) {
    if (!over) {
      switch (signal) {
        case ALERT -> thread.handle().alert();
        case ABORT -> {
          abortedFromOutside = true;
          thread.abort(reason);
        }
        case ORPHAN -> orphan();
        case CANCEL -> {
          // A call-back's context is where the cancellation has come from.
          if (!callBack) {
            cancel();
          }
        }
      }
    }
    return !over;
  }

  /**
   * Not a second time, which would cut its cleanups short. A site's own threads are not a peer's to
   * stop.
   */
  void cancel() {
    if (!thread.isStopping() && (!callBack || outer != null)) {
      thread.cancel();
    }
  }

  @Override
  public String caller() {
    return lane().peer.address.name();
  }

  @Override
  public boolean isOrphaned() {
    return orphaned;
  }
}

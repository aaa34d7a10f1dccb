package org.obliq.runtime.net.calls;

import java.io.IOException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;

/**
 * Takes what is pending for a thread to the site where its call is. A signal can overtake the
 * request or cross the reply, so it is tried until it lands or the call is over.
 */
final class SignalRelay {
  private static final long RETRY_NANOS = 20_000_000;

  /**
   * An abort is sent again after so long, and one that has not landed by then gives the call up.
   */
  private static final long ABORT_PATIENCE_NANOS = 1_000_000_000;

  /** How many of those the other site has to unwind in. */
  private static final int MOST_ABORTS = 3;

  private final OutgoingCall call;
  private final ObliqThread thread;
  private final Peer peer;
  private final Platform platform;
  private final Set<Signal> landed = EnumSet.noneOf(Signal.class);
  private @Nullable String abortion;
  private boolean sending;
  private boolean timing;
  private int aborts;

  SignalRelay(OutgoingCall call) {
    this.call = call;
    this.thread = call.thread;
    this.peer = call.lane.peer;
    this.platform = peer.peers.platform;
  }

  /** Does not block. */
  synchronized void look() {
    String reason = thread.pendingAbort();
    if (reason != null && !timing && !call.isOver()) {
      abortion = reason;
      platform.after(ABORT_PATIENCE_NANOS, this::abortIsOverdue);
      timing = true;
    }
    if (!sending && next() != null) {
      platform.keepDoing("obliq-signal", this::sendNext);
      sending = true;
    }
  }

  /** A call-back may have used the abort up, and the peer have trapped its failure. */
  synchronized void callEnded() {
    if (abortion != null) {
      thread.abort(abortion);
    }
  }

  private void abortIsOverdue() {
    boolean givesUp;
    synchronized (this) {
      timing = false;
      givesUp = !landed.remove(Signal.ABORT) || ++aborts == MOST_ABORTS;
    }
    if (thread.waitingFor() == call) {
      if (givesUp) {
        peer.abandon(call.lane, "the call was aborted");
      } else {
        look();
      }
    }
  }

  /** A site of the first release would cut a method short for an orphaning, so it hears of none. */
  private @Nullable Signal next() {
    if (call.isOver() || thread.waitingFor() != call) {
      return null;
    } else if (thread.pendingAbort() != null) {
      return landed.contains(Signal.ABORT) ? null : Signal.ABORT;
    } else if (thread.handle().isAlerted() && thread.handle().current() == thread) {
      return Signal.ALERT;
    } else if (peer.isFirstRelease()) {
      return null;
    } else if (thread.isCancelled() && !thread.isShielded() && !landed.contains(Signal.CANCEL)) {
      return Signal.CANCEL;
    }
    return thread.isOrphaned() && !landed.contains(Signal.ORPHAN) ? Signal.ORPHAN : null;
  }

  private boolean sendNext() {
    Signal signal;
    String reason;
    synchronized (this) {
      signal = next();
      reason = Objects.requireNonNullElse(thread.pendingAbort(), "");
      sending = signal != null;
    }
    if (signal == null || (signal == Signal.ALERT && !thread.handle().takeAlert())) {
      return signal != null;
    } else if (send(signal, reason)) {
      synchronized (this) {
        landed.add(signal);
      }
    } else {
      if (signal == Signal.ALERT) {
        thread.handle().alert();
      }
      platform.sleep(RETRY_NANOS);
    }
    return true;
  }

  /** Whether the peer found the call. */
  private boolean send(Signal signal, String reason) {
    ByteWriter message =
        Message.SIGNAL
            .start()
            .u64(call.ticket.thread())
            .u8(signal.number())
            .string(reason)
            .u64(call.ticket.token());
    try {
      return peer.ask(null, message).bool();
    } catch (IOException | MalformedException e) {
      return false;
    }
  }
}

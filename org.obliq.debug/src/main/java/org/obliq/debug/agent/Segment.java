package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.thread.ThreadObserver;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Value;

/**
 * One stay of a thread at this site: from its beginning, or from a call's arrival to its reply. A
 * thread's stack is its segments at all sites, in the order of their levels.
 */
final class Segment implements ThreadObserver.Notes {
  /** A call between this site and a peer. */
  record Crossing(SiteAddress peer, String operation, @Nullable Position position) {}

  final ObliqThread thread;

  /** The thread's id, as the protocol writes it. */
  final String key;

  final String name;

  /** How many remote calls lead here. */
  final int level;

  final @Nullable Crossing incoming;

  /** The segment that shares the context and waits for this call-back to end. */
  final @Nullable Segment waiting;

  volatile @Nullable Crossing outgoing;
  volatile boolean stopped;

  /** In a simulated run, what wakes the task that waits while it is stopped. */
  volatile @Nullable Runnable waker;

  @Nullable Activation top;

  /** Whether it runs on the debugger's behalf, and so never stops. */
  volatile boolean muted;

  long progress;

  /**
   * In a simulated run: the trail of its whole thread, and of its outermost frames, which are one
   * top level's phrases.
   */
  @Nullable Trail threadTrail;

  final Trail phrases = new Trail();

  /** The moment of the line that started its thread. */
  long bornAt;

  /** The time of the thread's last hop. */
  long clock;

  /** The failure last looked at, and the frame whose handler may trap it. */
  @Nullable Failure examined;

  @Nullable Activation doubter;

  /** Frames deeper than this have been found too near the end of the Java stack. */
  int deepestWithRoom = Integer.MAX_VALUE;

  Segment(ObliqThread thread, String name, int level, @Nullable Crossing incoming) {
    this.thread = thread;
    this.key = HexFormat.of().toHexDigits(thread.handle().id());
    this.name = name;
    this.level = level;
    this.incoming = incoming;
    this.waiting = (Segment) thread.notes;
  }

  /** A thread that neither began here nor came with a call is one of the runtime's own. */
  static Segment of(ObliqThread thread) {
    if (thread.notes instanceof Segment segment) {
      return segment;
    }
    Segment chore = new Segment(thread, "", 0, null);
    chore.muted = true;
    thread.notes = chore;
    return chore;
  }

  /** The frame's activation. Any above it are left over from a Java stack that ran out. */
  Activation activationOf(Frame frame) {
    Activation found = requireNonNull(top);
    while (found.frame != frame) {
      found = requireNonNull(found.caller);
      top = found;
    }
    return found;
  }

  /** The time of a hop that follows one at {@code earlier}, perhaps on another clock. */
  long tick(long earlier) {
    clock =
        Math.max(
            ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()), Math.max(clock, earlier) + 1);
    return clock;
  }

  /** What it is blocked on, other than a call or the debugger. */
  AgentProtocol.@Nullable Wait blockedOn() {
    Object awaited = outgoing == null ? thread.waitingFor() : null;
    if (awaited instanceof Mutex mutex) {
      LocalObject object = mutex.object();
      ThreadHandle owner = mutex.owner();
      return new AgentProtocol.Wait(
          object == null ? "a mutex" : "the object " + Previews.outline(object.shape),
          false,
          owner == null ? null : HexFormat.of().toHexDigits(owner.id()));
    } else if (awaited instanceof ThreadHandle joined) {
      return new AgentProtocol.Wait("a thread", true, HexFormat.of().toHexDigits(joined.id()));
    } else if (awaited == null || awaited instanceof Absence || DebugHook.STOPPED.equals(awaited)) {
      return null;
    }
    return new AgentProtocol.Wait(
        awaited instanceof Value value ? value.kind() : awaited.toString(), false, null);
  }
}

package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.interpreter.CompiledFrame;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadObserver;
import org.obliq.runtime.value.Failure;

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

  /** The depth of its context's calls when it began. */
  private final int base;

  /** For work under a time limit: the segment that it stands in for, and has the lower frames. */
  private @Nullable Segment whole;

  volatile @Nullable Crossing outgoing;

  /** Its depth while it is away. Call-backs may use its context meanwhile. */
  int depthWhenAway;

  volatile boolean stopped;

  /** In a simulated run, what wakes the task that waits while it is stopped. */
  volatile @Nullable Runnable waker;

  /** The innermost interpreted frame. */
  @Nullable Activation interpreted;

  /** The frame that it is stopped in, if that has more to show than its statement. */
  volatile @Nullable Activation pinned;

  /** Whether it runs on the debugger's behalf, and so never stops. */
  volatile boolean muted;

  /** In a simulated run, the trail of its whole thread. */
  @Nullable Trail threadTrail;

  /** In a simulated run, its latest moment, and the hop that its next moment will show. */
  long latestMoment;

  HopLog.@Nullable Logged unseenReturn;

  private final PhraseRun phrases = new PhraseRun();

  /** The moment of the line that started its thread. */
  long bornAt;

  /** The time of the thread's last hop. */
  long clock;

  /** The failure last looked at, and the depth of the frame whose handler may trap it. */
  @Nullable Failure examined;

  int doubter;

  /** Frames deeper than this have been found too near the end of the Java stack. */
  int deepestWithRoom = Integer.MAX_VALUE;

  Segment(ObliqThread thread, String name, int level, @Nullable Crossing incoming) {
    this(thread, name, level, incoming, thread.depth);
  }

  private Segment(
      ObliqThread thread, String name, int level, @Nullable Crossing incoming, int base) {
    this.base = base;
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

  /** What takes its place while an inner context works under a time limit. */
  Segment delegate(ObliqThread inner) {
    Segment part = new Segment(inner, name, level, incoming, base);
    part.whole = this;
    part.interpreted = interpreted;
    part.muted = muted;
    part.clock = clock;
    part.bornAt = bornAt;
    return part;
  }

  boolean hasTimeLimit() {
    return whole != null;
  }

  int depth() {
    return outgoing != null ? depthWhenAway : thread.depth - base;
  }

  /** The depth of its context's calls at a frame of this depth. */
  int nesting(int depth) {
    return base + depth;
  }

  void enter(Frame frame) {
    Activation entered = new Activation(frame, interpreted, thread.depth - base, false);
    interpreted = entered;
    if (entered.isPhrase()) {
      phrasesAround(entered).begin(entered.code());
    }
  }

  PhraseRun phrasesAround(Activation phrase) {
    return phrase.below == null ? phrases : phrase.below.phrases();
  }

  /**
   * An interpreted frame's activation. Any above it are left over from a Java stack that ran out.
   */
  Activation activationOf(Frame frame) {
    Activation found = requireNonNull(interpreted);
    while (found.frame != frame) {
      found = requireNonNull(found.below);
      interpreted = found;
    }
    return found;
  }

  /** For a frame that is at a statement. */
  StatementNotes notesOf(Activation frame) {
    DebugHook.Statement statement = requireNonNull(frame.statement);
    if (statement.notes instanceof StatementNotes known) {
      return known;
    }
    StatementNotes notes =
        new StatementNotes(
            statement,
            frame.code(),
            frame.isPhrase() && !frame.compiled ? phrasesAround(frame).previous : null);
    statement.notes = notes;
    return notes;
  }

  /** The innermost frame, of either tier. */
  @Nullable Activation top() {
    Activation stoppedIn = pinned;
    return stoppedIn != null ? stoppedIn : frameFrom(depth(), interpreted);
  }

  @Nullable Activation callerOf(Activation frame) {
    return frameFrom(frame.depth - 1, frame.below);
  }

  /** Innermost first. */
  Stream<Activation> frames() {
    return Stream.iterate(top(), Objects::nonNull, this::callerOf);
  }

  /** A depth has no frame where a call has passed through an alias. */
  private @Nullable Activation frameFrom(int deepest, @Nullable Activation innermost) {
    Activation own = innermost;
    for (int depth = deepest; depth > 0; depth--) {
      while (own != null && own.depth > depth) {
        own = own.below;
      }
      Activation here = own != null && own.depth == depth ? own : null;
      CompiledFrame compiled =
          CompiledFrame.at(contextAt(depth), base + depth, here == null ? null : here.frame);
      if (compiled != null) {
        Activation copy = new Activation(compiled.frame(), own, depth, true);
        copy.statement = compiled.statement();
        return copy;
      } else if (here != null) {
        return here;
      }
    }
    return null;
  }

  private ObliqThread contextAt(int depth) {
    return whole != null && depth <= whole.depth() ? whole.contextAt(depth) : thread;
  }

  /** The self of the method that is current in a frame. */
  @Nullable Object selfIn(Activation frame) {
    for (Activation each = frame; each != null; each = callerOf(each)) {
      if (!each.compiled) {
        return each.self;
      } else if (each.code().function().method() && each.frame.slots.length > 0) {
        return each.frame.slots[0];
      }
    }
    return null;
  }

  /** The time of a hop that follows one at {@code earlier}, perhaps on another clock. */
  long tick(long earlier) {
    clock =
        Math.max(
            ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()), Math.max(clock, earlier) + 1);
    return clock;
  }

  /** What it is blocked on, other than a call or the debugger. */
  @Nullable Object awaited() {
    Object awaited = outgoing == null ? thread.waitingFor() : null;
    return awaited instanceof Absence || DebugHook.STOPPED.equals(awaited) ? null : awaited;
  }
}

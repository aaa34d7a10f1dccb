package org.obliq.debug.agent;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Trigger;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.StopReason;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Text;

/** Decides whether a failure stops its thread. */
final class FailureStops {
  private static final int ROOM_IN_CALLS = 5000;
  private static final int FRAMES_BETWEEN_TRIES = 1000;

  /** Below this depth the stack is taken to have room. */
  private static final int SHALLOW = 500;

  private final Control control;
  private final Tracker tracker;
  private final Traps traps;

  FailureStops(Control control, Tracker tracker, Traps traps) {
    this.control = control;
    this.tracker = tracker;
    this.traps = traps;
  }

  /** False when {@link #failed} has nothing to do, which spares looking at the frame. */
  @SuppressWarnings("ReferenceEquality")
  boolean concern(Segment segment, Failure failure) {
    return control.triggers().watchesFailures()
        && (segment.examined != failure || segment.depth() == segment.doubter);
  }

  @SuppressWarnings("ReferenceEquality")
  void failed(Segment segment, Activation activation, Failure failure) {
    if (!concern(segment, failure)
        || !hasRoom(segment, activation)
        || tracker.reported.contains(failure)) {
      return;
    }
    boolean fresh = segment.examined != failure;
    segment.examined = failure;
    segment.doubter = 0;
    boolean error = failure.kind() == Failure.Kind.ERROR;
    Triggers configuration = control.triggers();
    List<Trigger> candidates = new ArrayList<>();
    if (fresh) {
      candidates.addAll(configuration.onFailure(error ? Trigger.Kind.ERROR : Trigger.Kind.RAISED));
    }
    List<Trigger> ifUncaught = configuration.onFailure(Trigger.Kind.UNCAUGHT);
    boolean uncaught = !ifUncaught.isEmpty() && !mayBeTrapped(segment, failure);
    if (uncaught) {
      candidates.addAll(ifUncaught);
    }
    List<Integer> hit =
        candidates.isEmpty()
            ? List.of()
            : control.fire(candidates, segment, Map.of("failure", Text.of(failure.text())));
    if (!hit.isEmpty()) {
      tracker.reported.add(failure);
      activation.failedAt = failure.trace().isEmpty() ? failure.position() : null;
      segment.pinned = activation;
      try {
        control.stop(
            segment,
            StopReason.FAILURE,
            (uncaught ? "uncaught " : "")
                + (error ? "error: " : "")
                + DebugException.describe(failure),
            hit,
            new SessionProtocol.FailureState(
                error, failure.text(), uncaught, FailureReport.of(failure)));
      } finally {
        segment.pinned = null;
        activation.failedAt = null;
      }
    }
  }

  /**
   * After a runaway recursion, a failure must unwind a little before there is stack to report it.
   */
  private static boolean hasRoom(Segment segment, Activation activation) {
    try {
      return segment.thread.depth < SHALLOW
          || (activation.depth <= segment.deepestWithRoom
              && descend(ROOM_IN_CALLS) == ROOM_IN_CALLS);
    } catch (StackOverflowError e) {
      // The JVM walks the whole stack at each overflow, so the next try comes much further down.
      segment.deepestWithRoom = Math.max(1, activation.depth - FRAMES_BETWEEN_TRIES);
      return false;
    }
  }

  private static int descend(int calls) {
    return calls == 0 ? 0 : 1 + descend(calls - 1);
  }

  private boolean mayBeTrapped(Segment segment, Failure failure) {
    List<String> names = new ArrayList<>();
    if (failure.kind() != Failure.Kind.ERROR) {
      names.add(failure.text());
      names.addAll(failure.broaderNames());
    }
    Activation doubter = traps.handlerFor(segment, names);
    segment.doubter = doubter == null ? 0 : doubter.depth;
    return doubter != null
        || (names.isEmpty()
            ? callersTrap(segment, null)
            : names.stream().anyMatch(name -> callersTrap(segment, name)));
  }

  private boolean callersTrap(Segment segment, @Nullable String exception) {
    return segment.level > 0
        && control.ask(
            session ->
                session.trapped(new AgentProtocol.TrapQuery(segment.key, segment.level, exception)),
            true);
  }

  boolean traps(AgentProtocol.TrapQuery query) {
    return tracker.segments(query.thread()).stream()
        .anyMatch(
            segment ->
                segment.level < query.level()
                    && traps.handlerFor(segment, Stream.ofNullable(query.exception()).toList())
                        != null);
  }
}

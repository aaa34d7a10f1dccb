package org.obliq.debug.agent;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol.Step;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.StopReason;

/**
 * Where each stepping thread is to stop. Every site has all steps, since a thread may go anywhere.
 */
final class Steps {
  private final Map<String, Step> steps = new ConcurrentHashMap<>();

  void expect(String thread, @Nullable Step step) {
    steps.compute(thread, (key, old) -> step);
  }

  private @Nullable Step of(Segment segment) {
    return steps.isEmpty() ? null : steps.get(segment.key);
  }

  /** Up to which depth of its context's calls the segment's step may end. */
  int reach(Segment segment) {
    Step step = of(segment);
    if (step == null) {
      return 0;
    } else if (step.kind() == Step.Kind.IN
        || step.kind() == Step.Kind.PAUSE
        || step.to() != null
        || segment.level < step.level()) {
      return Integer.MAX_VALUE;
    }
    return segment.level == step.level() ? segment.nesting(step.depth()) : 0;
  }

  /** Why the thread's step ends before this statement, or null when it does not. */
  @Nullable StopReason endsBefore(
      Segment segment, Activation activation, StatementNotes statement) {
    Step step = of(segment);
    if (step == null) {
      return null;
    } else if (step.kind() == Step.Kind.PAUSE) {
      return StopReason.PAUSE;
    }
    return ends(step, compare(segment, activation, step), statement) ? StopReason.STEP : null;
  }

  private static boolean ends(Step step, int deeper, StatementNotes statement) {
    Place to = step.to();
    if (deeper < 0) {
      return true;
    } else if (to != null) {
      return Triggers.isAt(to, statement);
    } else if (deeper > 0) {
      return step.kind() == Step.Kind.IN;
    } else if (step.kind() == Step.Kind.UNTIL) {
      return statement.start.line() > step.line();
    }
    return step.kind() != Step.Kind.OUT
        && (statement.start.line() != step.line() || statement.opensLine());
  }

  /** A step that has left its frame ends in the middle of the caller's statement. */
  boolean endsAfterCall(Segment segment, Activation activation) {
    Step step = of(segment);
    return step != null && step.kind() != Step.Kind.PAUSE && compare(segment, activation, step) < 0;
  }

  /** Positive when the activation is deeper in the thread's whole stack than the step's frame. */
  private static int compare(Segment segment, Activation activation, Step step) {
    return segment.level != step.level()
        ? Integer.compare(segment.level, step.level())
        : Integer.compare(activation.depth, step.depth());
  }
}

package org.obliq.runtime.simulation;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/**
 * Why a run has failed.
 *
 * @param summary a sentence in lower case, with no final period
 * @param failure what nobody trapped, if that is the kind
 * @param blocked what the threads were doing, if it is not
 * @param signature the same for runs that fail in the same way
 */
public record Finding(
    Kind kind, String summary, @Nullable Failure failure, List<Blocked> blocked, String signature) {
  /** The ways to fail. */
  public enum Kind {
    FAILURE,
    DEADLOCK,
    HANG,
    STEP_BOUND,
    /** The runtime itself is at fault. */
    INTERNAL
  }

  /** A thread, where it is, and the rest of a sentence about it. */
  public record Blocked(String thread, String site, @Nullable Position position, String state) {
    @Override
    public String toString() {
      return (position == null ? "" : position + ": ") + thread + " " + state + ", at " + site;
    }
  }

  static Finding uncaught(Failure failure) {
    boolean raised = failure.kind() == Failure.Kind.EXCEPTION;
    return new Finding(
        Kind.FAILURE,
        (raised ? "uncaught exception: " : "error: ") + failure.text(),
        failure,
        List.of(),
        failure.position() + " " + (raised ? failure.text() : ""));
  }

  static Finding stuck(Kind kind, String summary, List<Blocked> blocked) {
    Set<String> places = new TreeSet<>();
    blocked.forEach(one -> places.add(kind == Kind.DEADLOCK ? String.valueOf(one.position) : ""));
    return new Finding(kind, summary, null, blocked, kind + " " + places);
  }

  /** Lines that each end in a line feed. */
  public String report() {
    if (failure != null) {
      return FailureReport.of(failure);
    }
    StringBuilder out = new StringBuilder("obliq: error: " + summary + "\n");
    blocked.forEach(one -> out.append("  ").append(one).append('\n'));
    return out.toString();
  }
}

package org.obliq.runtime.simulation.story;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;

/**
 * One thing that happened in a run.
 *
 * @param number its place in the run, from 1
 * @param nanos the programs' time
 * @param thread who did it; empty for a fault, a lag or a site's start and end
 * @param topic what it shares with related events: a place, a mutex, or the call that it belongs to
 */
public record Event(
    long number,
    long nanos,
    Kind kind,
    String thread,
    String site,
    @Nullable Position position,
    String text,
    @Nullable Object topic) {
  /** What kind of thing. */
  public enum Kind {
    READ,
    WRITE,
    LOCK,
    WAIT,
    SIGNAL,
    FORK,
    CALL,
    ARRIVAL,
    REPLY,
    RETURN,
    /** A call has ended in a failure, or with no reply. */
    FAILED_RETURN,
    TRAP,
    OUTPUT,
    /** A forced switch, or a lag. */
    DELAY,
    FAULT,
    SITE,
    FAILURE
  }

  /** As {@code file:line}, or empty. */
  public String place() {
    return position == null ? "" : position.source().name() + ":" + position.line();
  }
}

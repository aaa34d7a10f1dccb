package org.obliq.debug.session;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;

/** A breakpoint of a session. It holds at every site, also those that join later. */
public final class Breakpoint {
  final AtomicLong hits = new AtomicLong();

  volatile Anchorage placement = Anchorage.ANYWHERE;

  private final int id;
  private final Target target;
  private final BreakpointOptions options;
  private final @Nullable Place place;
  private final @Nullable String problem;

  Breakpoint(
      int id,
      Target target,
      BreakpointOptions options,
      @Nullable Place place,
      @Nullable String problem) {
    this.id = id;
    this.target = target;
    this.options = options;
    this.place = place;
    this.problem = problem;
  }

  public int id() {
    return id;
  }

  public Target target() {
    return target;
  }

  public BreakpointOptions options() {
    return options;
  }

  /** Where a line breakpoint has landed. The column is 0 when it is for the whole line. */
  public @Nullable Place place() {
    return place;
  }

  /** Why it can never be hit, or null. */
  public @Nullable String problem() {
    return problem;
  }

  /**
   * Why it is not known to be in any code, or null. Unlike a {@link #problem}, this can change: see
   * {@link SessionListener#breakpointChanged}.
   */
  public @Nullable String doubt() {
    return problem != null
        ? problem
        : hits.get() > 0 && target instanceof Target.Routine ? null : placement.doubt();
  }

  /** How often it was reached with its condition true. */
  public long hits() {
    return hits.get();
  }
}

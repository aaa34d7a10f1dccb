package org.obliq.debug.protocol;

import org.jspecify.annotations.Nullable;

/**
 * A thread's passage from one site to another: a call, or the way back from one.
 *
 * @param level how many calls are nested with this one, from 1
 * @param micros since 1970; it grows along a thread even where the sites' clocks disagree
 * @param place where the call was made, if the caller's site can be debugged
 * @param moment in a simulated run, where to go to see it; otherwise 0
 */
public record Hop(
    Kind kind,
    SiteRef caller,
    SiteRef callee,
    String operation,
    int level,
    long micros,
    @Nullable Place place,
    long moment) {
  public Hop(
      Kind kind,
      SiteRef caller,
      SiteRef callee,
      String operation,
      int level,
      long micros,
      @Nullable Place place) {
    this(kind, caller, callee, operation, level, micros, place, 0);
  }

  /** The way out, or one of the two ways back. */
  public enum Kind {
    CALL,
    RETURN,
    FAILURE
  }

  /** As in {@code client -> server invoke add (client.obl:3)}, indented by its level. */
  @Override
  public String toString() {
    String ends =
        "  ".repeat(Math.max(0, level - 1))
            + caller.name()
            + (kind == Kind.CALL ? " -> " : " <- ")
            + callee.name();
    return ends
        + "  "
        + switch (kind) {
          case CALL -> operation + (place == null ? "" : "  (" + place + ")");
          case RETURN -> "returned";
          case FAILURE -> "failed";
        };
  }
}

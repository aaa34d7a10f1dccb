package org.obliq.runtime;

import java.util.Locale;
import org.obliq.runtime.compiler.Eagerness;
import org.obliq.runtime.value.Failure;

/** How a site runs code. A program behaves the same in all; a site under a debugger interprets. */
public enum Tier {
  /** Interprets at first, and compiles what turns out to be hot. */
  AUTO(Eagerness.WHEN_HOT),
  /** Never compiles. */
  INTERPRETED(Eagerness.NEVER),
  /** Compiles all code before its first run. */
  COMPILED(Eagerness.AT_ONCE),
  /** Compiles after two calls or turns, and so changes between the tiers as often as it can. */
  EAGER(Eagerness.ALMOST_AT_ONCE);

  /** The environment variable that chooses the tier when nothing else does. */
  public static final String VARIABLE = "OBLIQ_TIER";

  final Eagerness eagerness;

  Tier(Eagerness eagerness) {
    this.eagerness = eagerness;
  }

  /** The tier of this name; any other name is a {@link Failure}. */
  public static Tier named(String name) {
    for (Tier tier : values()) {
      if (tier.toString().equals(name)) {
        return tier;
      }
    }
    throw Failure.error("there is no tier '" + name + "'")
        .withHint(VARIABLE + " and --tier take auto, interpreted, compiled or eager");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}

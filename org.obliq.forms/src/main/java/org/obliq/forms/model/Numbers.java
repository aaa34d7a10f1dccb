package org.obliq.forms.model;

/** The value of a Numeric or a Scroller, which stays within its bounds. */
public final class Numbers {
  private Numbers() {}

  static long clamp(Part part, long value) {
    long min = part.integer("Min");
    long max = part.integer("Max");
    if (part.kind == PartKind.Scroller) {
      max = Math.max(min, plus(max, -Math.max(0, part.integer("Thumb"))));
    }
    return Math.max(min, Math.min(max, value));
  }

  /** Adds, and stops at the ends of the integers. */
  public static long plus(long value, long step) {
    try {
      return Math.addExact(value, step);
    } catch (ArithmeticException e) {
      return step > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
    }
  }

  public static void put(Part part, long value) {
    part.store("Value", clamp(part, value));
    part.store("empty", false);
  }

  /** Sets Min, Max, Thumb or Step. A bound that passes the other takes it along. */
  static void putSetting(Part part, String key, long value) {
    part.store(key, value);
    if (part.integer("Min") > part.integer("Max")) {
      part.store(key.equals("Min") ? "Max" : "Min", value);
    }
    part.store("Value", clamp(part, part.integer("Value")));
  }

  public static String text(Part numeric) {
    return numeric.flag("empty") ? "" : Long.toString(numeric.integer("Value"));
  }

  /** False, with nothing changed, if the Numeric cannot hold this text. */
  public static boolean putText(Part numeric, String text) {
    if (text.isBlank() && numeric.flag("AllowEmpty")) {
      put(numeric, 0);
      numeric.store("empty", true);
      return true;
    }
    try {
      put(numeric, Long.parseLong(text.strip()));
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }
}

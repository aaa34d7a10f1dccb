package org.obliq.dsl.types;

import java.util.ArrayList;
import java.util.List;

/**
 * Why one type does not fit another.
 *
 * @param path the way to the part that differs, as in "field 'x'", from the outside in
 * @param definite false when the value might fit after all, though its type does not say so
 */
public record Mismatch(List<String> path, String reason, boolean definite, boolean obvious) {
  static Mismatch between(Type actual, Type expected, boolean definite) {
    String reason = TypePrinter.print(actual) + " is not " + TypePrinter.print(expected);
    return new Mismatch(List.of(), reason, definite, true);
  }

  static Mismatch because(String reason) {
    return new Mismatch(List.of(), reason, true, false);
  }

  Mismatch in(String part) {
    List<String> longer = new ArrayList<>(path);
    longer.add(0, part);
    return new Mismatch(longer, reason, definite, false);
  }

  /** What to say after naming both types: nothing, or a clause that starts with a colon. */
  public String detail() {
    if (obvious) {
      return "";
    }
    return path.isEmpty() ? ": " + reason : ": in " + String.join(", ", path) + ", " + reason;
  }
}

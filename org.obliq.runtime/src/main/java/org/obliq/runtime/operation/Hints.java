package org.obliq.runtime.operation;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.code.TermPrinter;
import org.obliq.runtime.value.Failure;

/** Explains the failures that come from reading a chain of operators as other languages do. */
public final class Hints {
  private static final int SHOWN_DEPTH = 6;
  private static final int LONGEST_SHOWN = 120;

  private Hints() {}

  /** Places a failure at an operator, which is part of {@code chain} unless that is null. */
  public static Failure at(Failure failure, Position position, @Nullable Term chain) {
    if (chain != null && failure.isFreshMismatch() && failure.hint().isEmpty()) {
      String text = TermPrinter.print(chain, SHOWN_DEPTH);
      String reading = text.length() > LONGEST_SHOWN ? "" : ", so this reads as " + text;
      failure.withHint(
          chain instanceof Term.Negate
              ? "'-' negates all that follows it"
                  + reading
                  + "; a negative number is written ~1, not -1"
              : "all operators have the same precedence and group to the right"
                  + reading
                  + "; add parentheses");
    }
    return failure.at(position);
  }
}

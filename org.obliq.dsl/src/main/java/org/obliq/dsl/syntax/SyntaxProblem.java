package org.obliq.dsl.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A syntax error.
 *
 * @param incomplete whether the text merely ended too early
 * @param cure the insertion that is known to mend it, if there is one
 */
public record SyntaxProblem(
    int start, int end, String message, boolean incomplete, @Nullable Edit cure) {
  public SyntaxProblem(int start, int end, String message, boolean incomplete) {
    this(start, end, message, incomplete, null);
  }
}

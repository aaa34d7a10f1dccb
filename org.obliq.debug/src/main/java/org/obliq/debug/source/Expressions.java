package org.obliq.debug.source;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.value.Failure;

/** Parses what a user types into a debugger. */
public final class Expressions {
  private static final String NAME = "<expression>";

  private Expressions() {}

  /**
   * One term or several, with or without a last semicolon. Throws a {@link Failure} if it is not.
   */
  public static Term parse(Parser parser, String text) {
    // In parentheses, words such as 'help' and 'save' are identifiers.
    Parser.Result enclosed = parser.parse(Source.of(NAME, "(" + text + "\n);"), 0);
    if (enclosed.error() == null
        && enclosed.phrases().size() == 1
        && enclosed.phrases().get(0) instanceof Phrase.Evaluate phrase) {
      return phrase.term();
    }
    Parser.SyntaxError error = parser.parse(Source.of(NAME, text + "\n;"), 0).error();
    throw Failure.error(error == null ? "only a term can be evaluated here" : error.message());
  }

  /** The definition that a text is, or null when it is anything else. */
  public static Term.@Nullable Definition definition(Parser parser, String text) {
    if (!text.strip().matches("(?s)(let|var)\\b.*")) {
      return null;
    }
    Parser.Result parsed = parser.parse(Source.of(NAME, text + "\n;"), 0);
    return parsed.error() == null
            && parsed.phrases().size() == 1
            && parsed.phrases().get(0) instanceof Phrase.Evaluate phrase
            && phrase.term() instanceof Term.Definition definition
        ? definition
        : null;
  }
}

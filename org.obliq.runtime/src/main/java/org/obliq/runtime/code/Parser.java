package org.obliq.runtime.code;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The runtime's only way to the grammar. An implementation is found through {@link
 * java.util.ServiceLoader}, is cheap to construct, and may be called from any thread.
 */
public interface Parser {
  /** Parses a source's text from {@code offset}, up to its end or its first syntax error. */
  Result parse(Source source, int offset);

  /** The whole phrases that stand before the error, if there is one. */
  record Result(List<Phrase> phrases, @Nullable SyntaxError error) {}

  /**
   * Text that is no phrase.
   *
   * @param message a sentence in lower case, with no final period
   * @param phraseOffset where the text after the last whole phrase starts
   * @param incomplete whether the text merely ended too early, so that more of it might mend this
   */
  record SyntaxError(Position position, String message, int phraseOffset, boolean incomplete) {}
}

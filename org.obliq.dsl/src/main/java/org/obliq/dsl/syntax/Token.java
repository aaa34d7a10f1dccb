package org.obliq.dsl.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A lexeme other than blanks.
 *
 * @param flaw what is wrong with it, if anything
 */
public record Token(Kind kind, int start, String text, @Nullable Flaw flaw) {
  /** The scanner tells no keyword from a word or symbol: that depends on where it stands. */
  public enum Kind {
    WORD,
    SYMBOL,
    KEYWORD,
    DELIMITER,
    INT,
    REAL,
    CHAR,
    TEXT,
    COMMENT,
    ILLEGAL,
    END_OF_INPUT
  }

  /** A lexical error, which is {@code incomplete} when more input could mend it. */
  public record Flaw(int offset, String message, boolean incomplete) {}

  public int end() {
    return start + text.length();
  }

  /** Whether this is the given keyword or delimiter, rather than a name that is spelt so. */
  public boolean is(String spelling) {
    return (kind == Kind.KEYWORD || kind == Kind.DELIMITER) && text.equals(spelling);
  }

  Token as(Kind other) {
    return new Token(other, start, text, flaw);
  }
}

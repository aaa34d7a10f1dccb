package org.obliq.dsl.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows which brackets and constructs are open. */
final class Brackets {
  private static final Map<String, String> CLOSERS = GrammarWords.closers();

  private final String text;
  private final Deque<Token> open = new ArrayDeque<>();
  private final List<SyntaxTree.Pair> pairs = new ArrayList<>();
  private @Nullable Token suspect;

  Brackets(String text) {
    this.text = text;
  }

  /** The token that closes this opener, or nothing if it opens nothing. */
  static String closerOf(String opener) {
    return CLOSERS.getOrDefault(opener, "");
  }

  static boolean isCloser(Token token) {
    return token.is(")") || token.is("]") || token.is("}") || token.is("end");
  }

  /** Notes a keyword or delimiter that was written as, or stands in for, {@code spelling}. */
  void pass(String spelling, Token token, Expected expected) {
    Token innermost = open.peek();
    if (innermost != null && closerOf(innermost.text()).equals(spelling)) {
      pairs.add(new SyntaxTree.Pair(open.pop(), token));
      if (suspect == null && token.is("end") && standsLeftOf(token, innermost)) {
        suspect = innermost;
      }
    } else if (!closerOf(spelling).isEmpty() && (!token.is("for") || expected.startsTerm())) {
      open.push(new Token(token.kind(), token.start(), spelling, null));
    }
    if (open.isEmpty()) {
      suspect = null;
    }
  }

  private boolean standsLeftOf(Token closer, Token opener) {
    int column = 0;
    while (closer.start() > column && text.charAt(closer.start() - column - 1) == ' ') {
      column++;
    }
    if (closer.start() == column || !Scanner.isLineEnd(text.charAt(closer.start() - column - 1))) {
      return false;
    }
    int lineStart = opener.start();
    while (lineStart > 0 && !Scanner.isLineEnd(text.charAt(lineStart - 1))) {
      lineStart--;
    }
    return text.startsWith(" ".repeat(column + 1), lineStart);
  }

  @Nullable Token innermost() {
    return open.peek();
  }

  /** An opener that, by its indentation, took an {@code end} meant for an outer construct. */
  @Nullable Token suspect() {
    return suspect;
  }

  boolean awaits(Token closer) {
    return open.stream().anyMatch(opener -> closer.is(closerOf(opener.text())));
  }

  List<SyntaxTree.Pair> pairs() {
    return pairs;
  }
}

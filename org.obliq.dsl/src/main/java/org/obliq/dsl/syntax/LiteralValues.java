package org.obliq.dsl.syntax;

import java.util.OptionalLong;

/** The values that literals spell. */
public final class LiteralValues {
  private LiteralValues() {}

  /** Empty when the number does not fit in 64 bits. */
  public static OptionalLong intValue(String spelling) {
    try {
      return OptionalLong.of(Long.parseLong(spelling.replace('~', '-')));
    } catch (NumberFormatException e) {
      return OptionalLong.empty();
    }
  }

  public static double realValue(String spelling) {
    return Double.parseDouble(spelling.replace('~', '-'));
  }

  /** The contents of a text or character literal. An unknown escape stands for its character. */
  public static String unquote(String spelling) {
    StringBuilder value = new StringBuilder(spelling.length());
    int end = spelling.length() - 1;
    int at = 1;
    while (at < end) {
      char c = spelling.charAt(at++);
      if (c != '\\' || at == end) {
        value.append(c);
      } else if (isOctal(spelling.charAt(at))) {
        int code = 0;
        for (int last = Math.min(at + 3, end); at < last && isOctal(spelling.charAt(at)); at++) {
          code = code * 8 + spelling.charAt(at) - '0';
        }
        value.append((char) code);
      } else {
        char escaped = spelling.charAt(at++);
        int control = "nrtf".indexOf(escaped);
        value.append(control < 0 ? escaped : "\n\r\t\f".charAt(control));
      }
    }
    return value.toString();
  }

  static boolean isOctal(int c) {
    return c >= '0' && c <= '7';
  }

  /** Which kind of literal this is; {@code ok}, {@code true} and {@code false} are words. */
  public static Token.Kind kindOf(String spelling) {
    char first = spelling.charAt(0);
    if (Scanner.isLetter(first)) {
      return Token.Kind.WORD;
    } else if (first == '"' || first == '\'') {
      return first == '"' ? Token.Kind.TEXT : Token.Kind.CHAR;
    }
    return spelling.indexOf('.') < 0 && spelling.indexOf('e') < 0
        ? Token.Kind.INT
        : Token.Kind.REAL;
  }
}

package org.obliq.dsl.syntax;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Token.Flaw;
import org.obliq.dsl.syntax.Token.Kind;

/** Splits text into the grammar's terminals, one at a time. It never fails: flaws go in tokens. */
public final class Scanner {
  private static final String SPECIALS = "#$%&*+-/:<=>@\\^|";
  private static final String DELIMITERS = "(),.;[]_{}?!";

  private final String text;
  private int at;

  public Scanner(String text, int offset) {
    this.text = text;
    this.at = offset == 0 && text.startsWith("\uFEFF") ? 1 : offset;
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '`';
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isSpecial(int c) {
    return SPECIALS.indexOf(c) >= 0;
  }

  public static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == '\f' || isLineEnd(c);
  }

  public Token next() {
    while (isBlank(peek(0))) {
      at++;
    }
    int start = at;
    int c = peek(0);
    if (c < 0) {
      return token(Kind.END_OF_INPUT, start, null);
    } else if (isLetter(c)) {
      while (isLetter(peek(0)) || isDigit(peek(0))) {
        at++;
      }
      return token(Kind.WORD, start, null);
    } else if (c == '(' && peek(1) == '*') {
      return comment();
    } else if (DELIMITERS.indexOf(c) >= 0) {
      at++;
      return token(Kind.DELIMITER, start, null);
    } else if (start == 0 && text.startsWith("#!")) {
      while (peek(0) >= 0 && !isLineEnd(peek(0))) {
        at++;
      }
      return token(Kind.COMMENT, start, null);
    } else if (isSpecial(c)) {
      while (isSpecial(peek(0))) {
        at++;
      }
      return token(Kind.SYMBOL, start, null);
    } else if (startsInt(0)) {
      return number();
    }
    return c == '"' ? textLiteral() : c == '\'' ? charLiteral() : illegal();
  }

  private Token comment() {
    int start = at;
    int depth = 0;
    while (at < text.length()) {
      if (peek(0) == '(' && peek(1) == '*') {
        at += 2;
        depth++;
      } else if (peek(0) == '*' && peek(1) == ')') {
        at += 2;
        if (--depth == 0) {
          return token(Kind.COMMENT, start, null);
        }
      } else {
        at++;
      }
    }
    return token(Kind.COMMENT, start, new Flaw(start, "this comment has no closing '*)'", true));
  }

  private Token number() {
    int start = at;
    skipInt();
    int intEnd = at;
    if (peek(0) == '.') {
      do {
        at++;
      } while (isDigit(peek(0)));
    }
    if (peek(0) == 'e' && startsInt(1)) {
      at++;
      skipInt();
    } else if (hasForeignExponent()) {
      String meant = text.substring(start, at) + (peek(1) == '-' ? "e~" : "e");
      at += 2;
      int digits = at;
      skipInt();
      String message = "this is no number; write " + meant + text.substring(digits, at);
      return token(Kind.REAL, start, new Flaw(start, message, false));
    }
    String spelling = text.substring(start, at);
    if (at > intEnd) {
      boolean fits = Double.isFinite(LiteralValues.realValue(spelling));
      Flaw flaw = fits ? null : new Flaw(start, "this real number is too large", false);
      return token(Kind.REAL, start, flaw);
    }
    boolean fits = LiteralValues.intValue(spelling).isPresent();
    Flaw flaw = fits ? null : new Flaw(start, "this integer does not fit in 64 bits", false);
    return token(Kind.INT, start, flaw);
  }

  /** As in {@code 1.5e-2}, which would otherwise apply an operator {@code e}. */
  private boolean hasForeignExponent() {
    return (peek(0) == 'e' || peek(0) == 'E')
        && (peek(1) == '-' || peek(1) == '+')
        && isDigit(peek(2));
  }

  private boolean startsInt(int ahead) {
    return isDigit(peek(ahead)) || (peek(ahead) == '~' && isDigit(peek(ahead + 1)));
  }

  private void skipInt() {
    do {
      at++;
    } while (isDigit(peek(0)));
  }

  private Token textLiteral() {
    int start = at++;
    Flaw first = null;
    while (peek(0) != '"') {
      if (peek(0) < 0) {
        Flaw open = new Flaw(start, "this text has no closing '\"'", true);
        return token(Kind.TEXT, start, first == null ? open : first);
      }
      Flaw flaw = character();
      first = first == null ? flaw : first;
    }
    at++;
    return token(Kind.TEXT, start, first);
  }

  private Token charLiteral() {
    int start = at++;
    Flaw flaw = peek(0) < 0 ? null : character();
    if (peek(0) == '\'') {
      at++;
      return token(Kind.CHAR, start, flaw);
    } else if (peek(0) < 0 && flaw == null) {
      return token(Kind.CHAR, start, new Flaw(start, "this character has no closing quote", true));
    }
    // Take the rest of a 'text in the wrong quotes', so that it causes one error only.
    int end = start + 1;
    while (end < text.length() && text.charAt(end) != '\'' && !isLineEnd(text.charAt(end))) {
      end++;
    }
    at = text.startsWith("'", end) ? end + 1 : start + 1;
    String message = "single quotes hold exactly one character; a text takes double quotes";
    return token(Kind.CHAR, start, new Flaw(start, message, false));
  }

  /** Skips one character of a literal, or one escape. */
  private @Nullable Flaw character() {
    int start = at;
    if (peek(0) == '\\') {
      at++;
      if (LiteralValues.isOctal(peek(0))) {
        boolean small = peek(0) <= '3';
        while (at < start + 4 && LiteralValues.isOctal(peek(0))) {
          at++;
        }
        boolean good = small && (at == start + 4 || peek(0) < 0);
        String message = "an octal escape has three digits, from \\000 to \\377";
        return good ? null : new Flaw(start, message, false);
      }
    }
    at += peek(0) < 0 ? 0 : Character.charCount(text.codePointAt(at));
    return null;
  }

  private Token illegal() {
    int start = at;
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    String message =
        c == '~'
            ? "'~' belongs directly before a number, as in ~1; to negate a term, write -x"
            : "the character " + describe(c) + " cannot appear in code" + advice(c);
    return token(Kind.ILLEGAL, start, new Flaw(start, message, false));
  }

  private static String describe(int c) {
    String code = String.format(Locale.ROOT, "U+%04X", c);
    String name = Character.getName(c);
    return name == null ? code : code + " (" + name.toLowerCase(Locale.ROOT) + ")";
  }

  private static String advice(int c) {
    String plain = plainForm(c);
    if (plain == null) {
      return Character.isLetter(c) ? "; names use the letters A to Z" : "";
    }
    return plain.equals(" ") ? "; write a plain space" : "; write " + plain + " instead";
  }

  /** What a word processor or a web page probably turned into this character. */
  public static @Nullable String plainForm(int c) {
    return switch (c) {
      case 0x201C, 0x201D, 0x201E, 0xAB, 0xBB -> "\"";
      case 0x2018, 0x2019, 0x201A, 0xB4 -> "'";
      case 0x2010, 0x2011, 0x2013, 0x2014, 0x2212 -> "-";
      case 0x21D2 -> "=>";
      case 0x2192 -> "->";
      case 0x2264 -> "<=";
      case 0x2265 -> ">=";
      default -> Character.isSpaceChar(c) ? " " : null;
    };
  }

  private int peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : -1;
  }

  private Token token(Kind kind, int start, @Nullable Flaw flaw) {
    return new Token(kind, start, text.substring(start, at), flaw);
  }

  /** Whether two tokens, written with nothing between them, would be read otherwise. */
  public static boolean wouldMerge(String left, String right) {
    // The scanner starts at offset 0, so this also keeps a file from beginning with "#!".
    return !new Scanner(left + right, 0).next().text().equals(left);
  }
}

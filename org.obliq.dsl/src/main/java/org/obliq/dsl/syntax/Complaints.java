package org.obliq.dsl.syntax;

import java.util.function.IntUnaryOperator;
import org.obliq.dsl.syntax.Token.Kind;

/** Words the error for a token that cannot stand where it does. */
final class Complaints {
  private static final int LONGEST_QUOTE = 30;

  private final Brackets brackets;
  private final IntUnaryOperator lineOf;

  Complaints(Brackets brackets, IntUnaryOperator lineOf) {
    this.brackets = brackets;
    this.lineOf = lineOf;
  }

  SyntaxProblem about(Token found, Token previous, Expected expected) {
    if (found.kind() == Kind.END_OF_INPUT) {
      String message = "expected " + expected.describe() + " but the input ends";
      return new SyntaxProblem(previous.end(), previous.end(), message + unclosed(), true);
    } else if (previous.is("end") && expected.has("module")) {
      return at(previous, "this 'end' closes nothing; a module ends with 'end module;'");
    } else if (Brackets.isCloser(found) && brackets.innermost() == null && expected.has(";")) {
      return at(
          found, "expected " + wanted(expected) + ", but " + quote(found) + " closes nothing");
    }
    String message = "expected " + wanted(expected) + " but found " + quote(found);
    return at(found, message + hint(found, expected));
  }

  private static String wanted(Expected expected) {
    return expected.startsPhrase() ? "a term or definition" : expected.describe();
  }

  private String hint(Token found, Expected expected) {
    Token innermost = brackets.innermost();
    if (found.is("=") && expected.followsTerm()) {
      return "; compare with 'is', assign with ':='";
    } else if (expected.place() == Expected.Place.HEADING) {
      return "; a ',' parts a heading's result type or '!' list from the body";
    } else if (found.is("_")) {
      return "; '_' joins a library to its member, and cannot be part of a name";
    } else if (found.kind() == Kind.SYMBOL && startsWithExpectedSymbol(found.text(), expected)) {
      return "; symbols run together unless a space parts them";
    } else if (found.kind() == Kind.KEYWORD
        && Scanner.isLetter(found.text().charAt(0))
        && expected.describe().startsWith("a name")) {
      return ", which is a keyword";
    } else if (innermost != null
        && (Brackets.isCloser(found) || expected.has(Brackets.closerOf(innermost.text())))) {
      return unclosed();
    }
    return "";
  }

  private static boolean startsWithExpectedSymbol(String symbol, Expected expected) {
    return expected.has(symbol.substring(0, 1))
        || (symbol.length() > 2 && expected.has(symbol.substring(0, 2)));
  }

  private String unclosed() {
    Token opener = brackets.innermost();
    if (opener == null) {
      return "";
    }
    String closer = Brackets.closerOf(opener.text());
    String message = "; " + place(opener) + " has no '" + closer + "' yet";
    Token suspect = brackets.suspect();
    return suspect == null
        ? message
        : message + " (by its indentation, " + place(suspect) + " may lack its 'end')";
  }

  private String place(Token opener) {
    return "the " + quote(opener) + " on line " + lineOf.applyAsInt(opener.start());
  }

  private static String quote(Token token) {
    return switch (token.kind()) {
      case TEXT -> "a text";
      case CHAR -> "a character";
      default ->
          token.text().length() > LONGEST_QUOTE
              ? "'" + token.text().substring(0, LONGEST_QUOTE) + "...'"
              : "'" + token.text() + "'";
    };
  }

  private static SyntaxProblem at(Token token, String message) {
    return new SyntaxProblem(token.start(), token.end(), message, false);
  }
}

package org.obliq.forms.description;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads S-expressions, and spells out the abbreviations: {@code %n} is {@code (Name n)}. */
public final class SxReader {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d++");
  private static final Pattern REAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

  private final String file;
  private final String text;
  private int at;
  private int line = 1;
  private int column = 1;

  private SxReader(String file, String text) {
    this.file = file;
    this.text = text;
  }

  public static List<Sx> readAll(String file, String text) {
    SxReader reader = new SxReader(file, text);
    List<Sx> all = new ArrayList<>();
    while (reader.hasMore()) {
      all.add(reader.read(0));
    }
    return all;
  }

  public static Sx readOne(String file, String text) {
    List<Sx> all = readAll(file, text);
    if (all.isEmpty()) {
      throw new DescriptionPlace(file, 1, 1).failure("there is no component");
    } else if (all.size() > 1) {
      throw all.get(1).expected("nothing after the first component");
    }
    return all.get(0);
  }

  private Sx read(int depth) {
    boolean more = hasMore();
    DescriptionPlace start = place();
    if (!more) {
      throw start.failure("the text ends too soon");
    } else if (depth > Sx.MAX_DEPTH) {
      throw start.failure("lists may nest only " + Sx.MAX_DEPTH + " deep");
    }
    int from = at;
    return switch (next()) {
      case '(' -> list(start, depth);
      case ')' -> throw start.failure("this ')' closes nothing");
      case '"' -> new Sx(quoted('"', start), start);
      case '|' -> Sx.symbol(quoted('|', start), start);
      case '%' -> prefixed("Name", start, depth);
      case '\'' -> prefixed("Quote", start, depth);
      case '`' -> prefixed("Backquote", start, depth);
      case ',' -> prefixed(skip("@") ? "CommaAt" : "Comma", start, depth);
      case '=' ->
          Character.isWhitespace(peek()) ? Sx.symbol("=", start) : prefixed("Value", start, depth);
      default -> atom(from, start);
    };
  }

  private Sx prefixed(String head, DescriptionPlace start, int depth) {
    return Sx.call(head, start, List.of(read(depth + 1)));
  }

  private Sx list(DescriptionPlace start, int depth) {
    List<Sx> items = new ArrayList<>();
    while (hasMore()) {
      if (skip(")")) {
        return new Sx(items, start);
      }
      items.add(read(depth + 1));
    }
    throw start.failure("this '(' is never closed");
  }

  private Sx atom(int from, DescriptionPlace start) {
    boolean signBeforeWord = "+-".indexOf(text.charAt(from)) >= 0 && Character.isLetter(peek());
    while (!signBeforeWord && !Character.isWhitespace(peek()) && "()\";,`".indexOf(peek()) < 0) {
      next();
    }
    String word = text.substring(from, at);
    try {
      if (INTEGER.matcher(word).matches()) {
        return new Sx(Long.parseLong(word), start);
      }
    } catch (NumberFormatException e) {
      throw start.failure("this integer is too large");
    }
    return REAL.matcher(word).matches()
        ? new Sx(Double.parseDouble(word.replaceAll("[dD]", "e")), start)
        : Sx.symbol(word, start);
  }

  private String quoted(char quote, DescriptionPlace start) {
    StringBuilder out = new StringBuilder();
    while (at < text.length()) {
      char c = next();
      if (c == quote) {
        return out.toString();
      }
      out.append(c == '\\' && at < text.length() ? escaped() : c);
    }
    throw start.failure("this " + quote + " is never closed");
  }

  private char escaped() {
    int code = 0;
    int digits = 0;
    for (; digits < 3 && peek() >= '0' && peek() <= '7'; digits++) {
      code = code * 8 + next() - '0';
    }
    if (digits > 0) {
      return (char) code;
    }
    char c = next();
    int known = "ntrf".indexOf(c);
    return known < 0 ? c : "\n\t\r\f".charAt(known);
  }

  /** Skips white space and comments. */
  private boolean hasMore() {
    while (at < text.length()) {
      if (peek() == ';') {
        while (peek() != '\n') {
          next();
        }
      } else if (text.startsWith("#|", at)) {
        skipBlockComment();
      } else if (Character.isWhitespace(peek())) {
        next();
      } else {
        return true;
      }
    }
    return false;
  }

  private void skipBlockComment() {
    DescriptionPlace start = place();
    int open = 0;
    do {
      if (at == text.length()) {
        throw start.failure("this comment is never closed");
      } else if (skip("#|")) {
        open++;
      } else if (skip("|#")) {
        open--;
      } else {
        next();
      }
    } while (open > 0);
  }

  private boolean skip(String mark) {
    boolean found = text.startsWith(mark, at);
    if (found) {
      at += mark.length();
      column += mark.length();
    }
    return found;
  }

  /** The end of the text reads as the end of a line. */
  private char peek() {
    return at < text.length() ? text.charAt(at) : '\n';
  }

  private char next() {
    char c = text.charAt(at++);
    if (c == '\n') {
      line++;
      column = 1;
    } else if (!Character.isLowSurrogate(c)) {
      column++;
    }
    return c;
  }

  private DescriptionPlace place() {
    return new DescriptionPlace(file, line, column);
  }
}

package org.obliq.runtime.library.standard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Arithmetic;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Values;

/** The libraries text and ascii. */
final class TextLibrary {
  private TextLibrary() {}

  static Library declare() {
    Library text = new Library("text", "Texts: sequences of Unicode code points, indexed from 0.");
    text.procedure(
        "new",
        "(size: Int, init: Char): Text",
        "A character repeated.",
        a -> Character.toString(a.character(1)).repeat(Text.checkLength(a.integer(0))));
    text.procedure(
        "empty", "(t: Text): Bool", "Whether t has no characters.", a -> a.text(0).length() == 0);
    text.procedure(
        "length", "(t: Text): Int", "The number of characters.", a -> (long) a.text(0).length());
    text.procedure(
        "equal",
        "(t1: Text, t2: Text): Bool",
        "Whether both have the same characters.",
        a -> a.text(0).equals(a.text(1)));
    text.procedure(
        "char",
        "(t: Text, i: Int): Char",
        "The character at an index.",
        a -> Char.of(a.text(0).codePointAt(checkRange(a.text(0), a.integer(1), 1))));
    text.procedure(
        "sub",
        "(t: Text, start: Int, size: Int): Text",
        "A part of t, which must lie within it.",
        a -> a.text(0).sub(checkRange(a.text(0), a.integer(1), a.natural(2)), (int) a.integer(2)));
    text.procedure(
        "&", "(t1: Text, t2: Text): Text", "One text after the other.", TextLibrary::concat);
    text.procedure(
        "precedes",
        "(t1: Text, t2: Text): Bool",
        "Whether t1 sorts before t2, by code points.",
        a -> a.text(0).compareTo(a.text(1)) < 0);
    text.procedure(
        "decode",
        "(t: Text): Text",
        "Replaces escapes, as in a literal, by what they stand for.",
        a -> Literals.unescape(a.string(0)));
    text.procedure(
        "encode",
        "(t: Text): Text",
        "Replaces quotes, backslashes and control characters by escapes.",
        a -> Literals.escape(a.string(0)));
    text.procedure(
        "explode",
        "(seps: Text, t: Text): [Text]",
        "Splits t at every character that is in seps. Empty pieces count.",
        a -> explode(a.thread(), a.string(0), a.text(1)));
    text.procedure(
        "implode",
        "(sep: Char, a: [Text]): Text ! net_failure",
        "Joins texts, with a character between each two.",
        a -> join(Character.toString(a.character(0)), a.strings(1)));
    text.procedure(
        "hash",
        "(t: Text): Int",
        "A number, not negative, that equal texts share at every site.",
        a -> a.text(0).hashCode() & Integer.MAX_VALUE);
    text.procedure(
        "toInt",
        "(t: Text): Int",
        "The integer that t starts with, after any blanks, such as -12 or 16_ff.",
        a -> Numerals.atStartOf(a.string(0)));
    text.procedure(
        "fromInt",
        "(n: Int): Text",
        "The digits of n, after '-' if it is negative.",
        a -> Long.toString(a.integer(0)));
    text.procedure(
        "findFirstChar",
        "(c: Char, t: Text, n: Int): Int",
        "The first index of c that is at least n, or ~1.",
        a -> {
          int wanted = a.character(0);
          return a.text(1).indexOf(wanted, a.integer(2));
        });
    text.procedure(
        "findLastChar",
        "(c: Char, t: Text, n: Int): Int",
        "The last index of c that is at most n, or ~1.",
        a -> findLast(a.thread(), Character.toString(a.character(0)), a.text(1), a.integer(2)));
    text.procedure(
        "findFirst",
        "(p: Text, t: Text, n: Int): Int",
        "The first index, at least n, where p starts in t, or ~1.",
        a -> findFirst(a.thread(), a.string(0), a.text(1), a.integer(2)));
    text.procedure(
        "findLast",
        "(p: Text, t: Text, n: Int): Int",
        "The last index where p starts within the first n characters of t, or ~1.",
        a ->
            findLast(
                a.thread(),
                a.string(0),
                a.text(1),
                Math.max(-1, Math.min(a.integer(2), a.text(1).length())) - a.text(0).length()));
    text.procedure(
        "replaceAll",
        "(old: Text, new: Text, t: Text): Text",
        "Replaces each occurrence of old, from left to right.",
        TextLibrary::replaceAll);
    text.procedure(
        "split",
        "(sep: Text, t: Text): [Text]",
        "Splits t at each occurrence of sep, which must not be empty. Empty pieces count.",
        a ->
            LocalArray.of(
                split(a.thread(), a.string(0), a.string(1)).stream().map(Text::of).toList()));
    text.procedure(
        "join",
        "(sep: Text, a: [Text]): Text ! net_failure",
        "Joins texts, with sep between each two.",
        a -> join(a.string(0), a.strings(1)));
    text.procedure(
        "upper",
        "(t: Text): Text",
        "In upper case, by Unicode's rules for no particular language.",
        a -> a.string(0).toUpperCase(Locale.ROOT));
    text.procedure(
        "lower",
        "(t: Text): Text",
        "In lower case, likewise.",
        a -> a.string(0).toLowerCase(Locale.ROOT));
    text.procedure(
        "trim",
        "(t: Text): Text",
        "Without the white space at its ends, no-break spaces included.",
        a -> trim(a.string(0)));
    return text;
  }

  static Library ascii() {
    Library ascii = new Library("ascii", "Characters and their codes, which are those of Unicode.");
    ascii.procedure(
        "char",
        "(n: Int): Char",
        "The character with a code.",
        a -> {
          if (!Char.isValid(a.integer(0))) {
            throw Failure.error("no character has the code " + Literals.integer(a.integer(0)));
          }
          return Char.of((int) a.integer(0));
        });
    ascii.procedure(
        "val", "(c: Char): Int", "The code of a character.", a -> (long) a.character(0));
    return ascii;
  }

  private static Text concat(Arguments a) {
    if (a.get(0) instanceof Text left && a.get(1) instanceof Text right) {
      return left.concat(right);
    }
    Failure failure = Arithmetic.operands("&", "two texts", a.get(0), a.get(1));
    throw a.get(0) instanceof Number || a.get(1) instanceof Number
        ? failure.withHint("fmt_int and fmt_real make texts of numbers")
        : failure;
  }

  private static int checkRange(Text text, long start, long size) {
    if (start < 0 || start > text.length() - size) {
      throw Failure.error(
          (size == 1 ? "index " : "a part of " + size + " characters from index ")
              + Literals.integer(start)
              + " is outside a text of "
              + Values.count(text.length(), "character"));
    }
    return (int) start;
  }

  private static LocalArray explode(ObliqThread thread, String separators, Text text) {
    List<Text> pieces = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      thread.poll();
      if (i == text.length() || separators.indexOf(text.codePointAt(i)) >= 0) {
        pieces.add(text.sub(start, i - start));
        start = i + 1;
      }
    }
    return LocalArray.of(pieces);
  }

  private static int findFirst(ObliqThread thread, String pattern, Text text, long from) {
    return from > text.length()
        ? -1
        : text.indexAt(
            new TextSearch(thread, pattern, text.toString(), false)
                .from(text.offsetOf((int) Math.max(from, 0))));
  }

  private static int findLast(ObliqThread thread, String pattern, Text text, long from) {
    return from < 0
        ? -1
        : text.indexAt(
            new TextSearch(thread, pattern, text.toString(), true)
                .from(text.offsetOf((int) Math.min(from, text.length()))));
  }

  private static Object replaceAll(Arguments a) {
    String old = a.string(0);
    String replacement = a.string(1);
    return old.isEmpty() ? a.text(2) : join(replacement, split(a.thread(), old, a.string(2)));
  }

  private static List<String> split(ObliqThread thread, String separator, String text) {
    if (separator.isEmpty()) {
      throw Failure.error("a text cannot be split at an empty separator");
    }
    TextSearch search = new TextSearch(thread, separator, text, false);
    List<String> pieces = new ArrayList<>();
    int done = 0;
    for (int found = search.from(0); found >= 0; found = search.from(done)) {
      thread.poll();
      pieces.add(text.substring(done, found));
      done = found + separator.length();
    }
    pieces.add(text.substring(done));
    return pieces;
  }

  private static String join(String separator, List<String> pieces) {
    String joined = String.join(separator, pieces);
    Text.checkLength(joined.codePointCount(0, joined.length()));
    return joined;
  }

  private static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}

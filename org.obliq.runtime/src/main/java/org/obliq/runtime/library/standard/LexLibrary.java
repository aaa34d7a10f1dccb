package org.obliq.runtime.library.standard;

import static org.obliq.runtime.library.standard.Numerals.DECIMAL;

import org.obliq.runtime.code.Literals;
import org.obliq.runtime.library.Library;
import org.obliq.runtime.stream.Reader;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;

final class LexLibrary {
  private static final ExceptionValue FAILURE = new ExceptionValue("lex_failure");
  private static final String FAILS = " ! rd_failure thread_alerted";
  private static final String MAY_MISS = " ! lex_failure rd_failure thread_alerted";
  private static final String BLANKS = " \t\n\r\f\013";

  private LexLibrary() {}

  static Library declare() {
    Library lex = new Library("lex", "Reads words and numbers from a reader.");
    lex.exception(FAILURE, "The reader does not go on as expected.");
    RdLibrary.declare(
        lex,
        "scan",
        "(r: Rd, t: Text): Text" + FAILS,
        "Reads for as long as the characters are among those of t.",
        (r, a) -> scan(a.thread(), r, a.string(1)));
    RdLibrary.declare(
        lex,
        "skip",
        "(r: Rd, t: Text): Ok" + FAILS,
        "Like lex_scan, but drops what it read.",
        (r, a) -> {
          scan(a.thread(), r, a.string(1));
          return Ok.OK;
        });
    RdLibrary.declare(
        lex,
        "match",
        "(r: Rd, t: Text): Ok" + MAY_MISS,
        "Reads exactly t. It fails at the first character that differs.",
        (r, a) -> {
          Text expected = a.text(1);
          for (int i = 0; i < expected.length(); i++) {
            if (one(a.thread(), r, Character.toString(expected.codePointAt(i))).isEmpty()) {
              throw FAILURE.because("expected " + Literals.text(expected.toString()));
            }
          }
          return Ok.OK;
        });
    RdLibrary.declare(
        lex,
        "bool",
        "(r: Rd): Bool" + MAY_MISS,
        "Skips blanks and reads true or false, in either case, or their first letters.",
        (r, a) -> bool(a.thread(), r));
    RdLibrary.declare(
        lex,
        "int",
        "(r: Rd): Int" + MAY_MISS,
        "Skips blanks and reads an integer, such as -12 or 16_ff.",
        (r, a) -> integer(a.thread(), r));
    RdLibrary.declare(
        lex,
        "real",
        "(r: Rd): Real" + MAY_MISS,
        "Skips blanks and reads a real, such as 3, -1.5e3 or 1.5d0.",
        (r, a) -> real(a.thread(), r));
    return lex;
  }

  /** The next character if it is one of these, or else nothing. */
  private static String one(ObliqThread thread, Reader reader, String among) {
    int next = reader.peek(thread);
    return next >= 0 && among.indexOf(next) >= 0 ? Character.toString(reader.getChar(thread)) : "";
  }

  private static String scan(ObliqThread thread, Reader reader, String among) {
    StringBuilder read = new StringBuilder();
    for (String next = one(thread, reader, among);
        !next.isEmpty();
        next = one(thread, reader, among)) {
      thread.poll();
      read.append(next);
    }
    return read.toString();
  }

  private static String sign(ObliqThread thread, Reader reader) {
    return one(thread, reader, "+-~").replace('~', '-');
  }

  /** Reads as much of a word as is there, in either case, and says how much that was. */
  private static int prefixOf(ObliqThread thread, Reader reader, String word) {
    int matched = 0;
    while (matched < word.length()
        && Character.toLowerCase(reader.peek(thread)) == word.charAt(matched)) {
      reader.getChar(thread);
      matched++;
    }
    return matched;
  }

  private static boolean bool(ObliqThread thread, Reader reader) {
    scan(thread, reader, BLANKS);
    if (prefixOf(thread, reader, "true") > 0) {
      return true;
    } else if (prefixOf(thread, reader, "false") > 0) {
      return false;
    }
    throw FAILURE.because("expected true or false");
  }

  private static long integer(ObliqThread thread, Reader reader) {
    scan(thread, reader, BLANKS);
    String sign = sign(thread, reader);
    String digits = scan(thread, reader, DECIMAL);
    int base = Numerals.asBase(digits);
    try {
      if (base < 0 || one(thread, reader, "_").isEmpty()) {
        return Long.parseLong(sign + digits);
      } else if (base < 2) {
        throw FAILURE.because("expected a base from 2 to " + Numerals.LARGEST_BASE);
      }
      return Long.parseLong(sign + scan(thread, reader, Numerals.digitsOf(base)), base);
    } catch (NumberFormatException e) {
      throw FAILURE.because("expected an integer of at most 64 bits");
    }
  }

  private static double real(ObliqThread thread, Reader reader) {
    scan(thread, reader, BLANKS);
    String sign = sign(thread, reader);
    if (prefixOf(thread, reader, "infinity") >= "inf".length()) {
      return Double.parseDouble(sign + "Infinity");
    } else if (prefixOf(thread, reader, "nan") == "nan".length()) {
      return Double.NaN;
    }
    String number =
        sign
            + scan(thread, reader, DECIMAL)
            + one(thread, reader, ".")
            + scan(thread, reader, DECIMAL);
    if (number.length() > sign.length() && !one(thread, reader, "eEdDxX").isEmpty()) {
      number += "e" + sign(thread, reader) + scan(thread, reader, DECIMAL);
    }
    try {
      return Double.parseDouble(number);
    } catch (NumberFormatException e) {
      throw FAILURE.because("expected a real");
    }
  }
}

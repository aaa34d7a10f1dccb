package org.obliq.runtime.library.standard;

import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;

/** How integers are spelled for lex and text: in decimal, or as in {@code 16_ff}. */
final class Numerals {
  static final String DECIMAL = "0123456789";
  static final int LARGEST_BASE = 16;

  private Numerals() {}

  /** The number that decimal digits spell, if that is small enough for a base, or else -1. */
  static int asBase(String digits) {
    int value = 0;
    for (int i = 0; i < digits.length() && value <= LARGEST_BASE; i++) {
      value = 10 * value + (digits.charAt(i) - '0');
    }
    return digits.isEmpty() || value > LARGEST_BASE ? -1 : value;
  }

  /** In both cases. */
  static String digitsOf(int base) {
    return (DECIMAL + "abcdef").substring(0, base) + "ABCDEF".substring(0, Math.max(0, base - 10));
  }

  /** The integer that a text starts with, after any blanks. */
  static long atStartOf(String text) {
    int start = skip(text, 0, " \t\n\013\f\r");
    int first = Math.min(start + 1, skip(text, start, "-+~"));
    String sign = text.substring(start, first).replace('~', '-');
    int end = skip(text, first, DECIMAL);
    if (end == first) {
      throw Failure.error(Literals.text(text) + " does not start with an integer");
    }
    int base = text.startsWith("_", end) ? asBase(text.substring(first, end)) : -1;
    if (base >= 2 && skip(text, end + 1, digitsOf(base)) > end + 1) {
      first = end + 1;
      end = skip(text, first, digitsOf(base));
    } else {
      base = 10;
    }
    try {
      return Long.parseLong(sign + text.substring(first, end), base);
    } catch (NumberFormatException e) {
      throw Failure.error(text.substring(start, end) + " does not fit in an integer");
    }
  }

  private static int skip(String text, int from, String among) {
    int end = from;
    while (end < text.length() && among.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }
}

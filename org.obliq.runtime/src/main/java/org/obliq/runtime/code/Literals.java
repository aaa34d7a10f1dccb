package org.obliq.runtime.code;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes basic values as Obliq reads them. */
public final class Literals {
  private static final String ESCAPED = "\\'\"\n\r\t\f";
  private static final String ESCAPE_LETTERS = "\\'\"nrtf";

  private Literals() {}

  public static String integer(long value) {
    return Long.toString(value).replace('-', '~');
  }

  public static String real(double value) {
    return decimal(value).replace('-', '~');
  }

  /** The shortest digits that read back as this real, with {@code -} for its signs. */
  public static String decimal(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    // Double.toString gives a digit too many for some values before Java 19.
    BigDecimal exact = new BigDecimal(Math.abs(value));
    BigDecimal shortest = BigDecimal.valueOf(Math.abs(value)).stripTrailingZeros();
    for (int digits = shortest.precision(); digits > 0; digits--) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(rounded.toString()) == Math.abs(value)) {
        shortest = rounded.stripTrailingZeros();
      } else if (digits < shortest.precision()) {
        break;
      }
    }
    String sign = value < 0 ? "-" : "";
    int exponent = shortest.precision() - shortest.scale() - 1;
    if (exponent < -6 || exponent > 20) {
      return sign + shortest.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
    return sign + shortest.toPlainString() + (shortest.scale() <= 0 ? ".0" : "");
  }

  public static String character(int codePoint) {
    return "'" + escape(Character.toString(codePoint)) + "'";
  }

  public static String text(String value) {
    return '"' + escape(value) + '"';
  }

  /** Replaces quotes, backslashes and control characters by escapes. */
  public static String escape(String value) {
    StringBuilder out = new StringBuilder(value.length());
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      int known = ESCAPED.indexOf(c);
      if (known >= 0) {
        out.append('\\').append(ESCAPE_LETTERS.charAt(known));
      } else if (Character.isISOControl(c)) {
        out.append('\\').append(c >> 6).append((c >> 3) & 7).append(c & 7);
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Undoes {@link #escape}. A backslash before any other character stands for that character. */
  public static String unescape(String value) {
    StringBuilder out = new StringBuilder(value.length());
    int i = 0;
    while (i < value.length()) {
      char c = value.charAt(i++);
      if (c != '\\' || i == value.length()) {
        out.append(c);
      } else if (isOctalEscape(value, i)) {
        out.append((char) Integer.parseInt(value, i, i + 3, 8));
        i += 3;
      } else {
        char letter = value.charAt(i++);
        int known = ESCAPE_LETTERS.indexOf(letter);
        out.append(known >= 0 ? ESCAPED.charAt(known) : letter);
      }
    }
    return out.toString();
  }

  private static boolean isOctalEscape(String value, int at) {
    for (int i = 0; i < 3; i++) {
      char digit = at + i < value.length() ? value.charAt(at + i) : ' ';
      if (digit < '0' || digit > (i == 0 ? '3' : '7')) {
        return false;
      }
    }
    return true;
  }
}

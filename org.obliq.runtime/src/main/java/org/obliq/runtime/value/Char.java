package org.obliq.runtime.value;

/** A character: a Unicode code point, or a byte that is not UTF-8 (see {@link Utf8}). */
public record Char(int codePoint) implements Value {
  private static final Char[] LATIN_1 = new Char[256];

  static {
    for (int i = 0; i < LATIN_1.length; i++) {
      LATIN_1[i] = new Char(i);
    }
  }

  public static Char of(int codePoint) {
    return codePoint < LATIN_1.length ? LATIN_1[codePoint] : new Char(codePoint);
  }

  /** Surrogates are left out, since two of them side by side would fuse into one character. */
  public static boolean isValid(long code) {
    return code >= 0
        && code <= Character.MAX_CODE_POINT
        && (code < Character.MIN_SURROGATE
            || code > Character.MAX_SURROGATE
            || Utf8.isRawByte((int) code));
  }

  @Override
  public String kind() {
    return "a character";
  }
}

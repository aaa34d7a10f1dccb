package org.obliq.runtime.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/**
 * UTF-8 that loses nothing: a byte that is no part of a valid sequence becomes one of the lone
 * surrogates U+DC80 to U+DCFF, and is written as that byte again.
 */
public final class Utf8 {
  private static final int RAW = 0xDC00;

  private Utf8() {}

  public static boolean isRawByte(int codePoint) {
    return codePoint >= RAW + 0x80 && codePoint <= RAW + 0xFF;
  }

  public static byte[] encode(String text) {
    ByteArrayOutputStream out = null;
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isRawByte(c) && (i == 0 || !Character.isHighSurrogate(text.charAt(i - 1)))) {
        out = out == null ? new ByteArrayOutputStream() : out;
        out.writeBytes(text.substring(start, i).getBytes(UTF_8));
        out.write(c - RAW);
        start = i + 1;
      }
    }
    byte[] rest = text.substring(start).getBytes(UTF_8);
    if (out == null) {
      return rest;
    }
    out.writeBytes(rest);
    return out.toByteArray();
  }

  public static String decode(byte[] bytes) {
    return decode(bytes, 0, bytes.length);
  }

  public static String decode(byte[] bytes, int from, int to) {
    String plain = new String(bytes, from, to - from, UTF_8);
    if (plain.indexOf(0xFFFD) < 0) {
      return plain;
    }
    StringBuilder text = new StringBuilder(plain.length());
    int i = from;
    while (i < to) {
      int codePoint = codePointAt(bytes, i, to);
      text.appendCodePoint(codePoint);
      i += size(codePoint);
    }
    return text.toString();
  }

  /** The character at an index, which takes up {@link #size} bytes. */
  public static int codePointAt(byte[] bytes, int index, int end) {
    int lead = bytes[index] & 0xFF;
    int size = announcedSize(bytes[index]);
    if (size == 1 || index + size > end) {
      return lead < 0x80 ? lead : RAW + lead;
    }
    int codePoint = lead & (0x7F >> size);
    for (int i = 1; i < size; i++) {
      if (!isContinuation(bytes[index + i])) {
        return RAW + lead;
      }
      codePoint = (codePoint << 6) | (bytes[index + i] & 0x3F);
    }
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    boolean valid = !surrogate && codePoint <= Character.MAX_CODE_POINT && size(codePoint) == size;
    return valid ? codePoint : RAW + lead;
  }

  /** How many bytes a sequence has that starts with this one, if it turns out valid. */
  public static int announcedSize(byte first) {
    int lead = first & 0xFF;
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  }

  public static boolean isContinuation(byte value) {
    return (value & 0xC0) == 0x80;
  }

  public static int size(int codePoint) {
    return codePoint < 0x80 || isRawByte(codePoint)
        ? 1
        : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
  }
}

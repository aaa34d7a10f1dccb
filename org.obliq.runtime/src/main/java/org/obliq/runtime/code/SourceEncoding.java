package org.obliq.runtime.code;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Tells a source file's encoding from its bytes, whatever the locale. */
public final class SourceEncoding {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private SourceEncoding() {}

  /** The text of a file, less its byte-order mark. Line ends stay as they are. */
  public static String decode(byte[] bytes) {
    return decode(bytes, detect(bytes));
  }

  /** Likewise, with what {@link #detect} has found. */
  public static String decode(byte[] bytes, Charset encoding) {
    String text = new String(bytes, encoding);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /**
   * UTF-32 or UTF-16 by their marks, UTF-16 by its zero bytes, UTF-8 when the bytes are valid, and
   * otherwise Windows-1252, which covers the printable characters of Latin-1.
   */
  public static Charset detect(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xFF, 0xFE) || manyZeros(bytes, 1)) {
      return UTF_16LE;
    } else if (startsWith(bytes, 0xFE, 0xFF) || manyZeros(bytes, 0)) {
      return UTF_16BE;
    } else if (startsWith(bytes, 0xEF, 0xBB, 0xBF) || isUtf8(bytes)) {
      return UTF_8;
    }
    return Charset.forName("windows-1252");
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  /** Code is mostly ASCII, so in UTF-16 one byte of its pairs is often zero and the other not. */
  private static boolean manyZeros(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length / 2, 2048);
    int balance = 0;
    for (int i = 0; i < pairs; i++) {
      balance += (bytes[2 * i + parity] == 0 ? 1 : 0) - (bytes[2 * i + 1 - parity] == 0 ? 1 : 0);
    }
    return bytes.length % 2 == 0 && balance * 8 > pairs;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)) != null;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}

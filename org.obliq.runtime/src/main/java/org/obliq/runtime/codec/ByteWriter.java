package org.obliq.runtime.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.ObliqArray;

/** A growing array of bytes. Fixed-width numbers are big-endian; counts are LEB128. */
public final class ByteWriter {
  private byte[] bytes = new byte[128];
  private int size;

  public ByteWriter u8(int value) {
    reserve(1);
    bytes[size++] = (byte) value;
    return this;
  }

  public ByteWriter bool(boolean value) {
    return u8(value ? 1 : 0);
  }

  public ByteWriter u32(int value) {
    reserve(Integer.BYTES);
    size += Integer.BYTES;
    patch(size - Integer.BYTES, value);
    return this;
  }

  /** Overwrites four bytes that were written before their value was known. */
  public void patch(int at, int value) {
    for (int i = 0; i < Integer.BYTES; i++) {
      bytes[at + i] = (byte) (value >> (24 - 8 * i));
    }
  }

  public ByteWriter u64(long value) {
    return u32((int) (value >> 32)).u32((int) value);
  }

  public ByteWriter count(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** Zigzag, so that small negative numbers are short too. */
  public ByteWriter integer(long value) {
    return count((value << 1) ^ (value >> 63));
  }

  public ByteWriter real(double value) {
    return u64(Double.doubleToRawLongBits(value));
  }

  public ByteWriter identity(Identity identity) {
    return u64(identity.high()).u64(identity.low());
  }

  /** Its length, then its bytes. */
  public ByteWriter bytes(byte[] value) {
    return count(value.length).raw(value);
  }

  public ByteWriter raw(byte[] value) {
    reserve(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  /**
   * UTF-8, and a flag in the length for the rare text with surrogates that UTF-8 would change,
   * which goes as UTF-16.
   */
  public ByteWriter string(String value) {
    if (!hasLoneSurrogate(value)) {
      byte[] utf8 = value.getBytes(UTF_8);
      return count(2L * utf8.length).raw(utf8);
    }
    count(2L * value.length() + 1);
    for (int i = 0; i < value.length(); i++) {
      u8(value.charAt(i) >> 8).u8(value.charAt(i));
    }
    return this;
  }

  private static boolean hasLoneSurrogate(String value) {
    int i = 0;
    while (i < value.length()) {
      int codePoint = value.codePointAt(i);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        return true;
      }
      i += Character.charCount(codePoint);
    }
    return false;
  }

  private void reserve(int more) {
    if (bytes.length - size < more) {
      long needed = (long) size + more;
      if (needed > ObliqArray.MAX_SIZE) {
        throw Failure.error("the value is too large to encode");
      }
      bytes =
          Arrays.copyOf(
              bytes, (int) Math.min(ObliqArray.MAX_SIZE, Math.max(needed, 2L * bytes.length)));
    }
  }

  public int size() {
    return size;
  }

  /** What has been written, without a copy. */
  public ByteBuffer view() {
    return ByteBuffer.wrap(bytes, 0, size);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}

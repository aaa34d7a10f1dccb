package org.obliq.runtime.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Identity;

/** Reads what {@link ByteWriter} wrote. Anything else gives a {@link MalformedException}. */
public final class ByteReader {
  private final byte[] bytes;
  private final int end;
  private int position;

  public ByteReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  public static ByteReader of(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return new ByteReader(bytes);
  }

  public ByteReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.position = from;
    this.end = to;
  }

  public int remaining() {
    return end - position;
  }

  /** Moves on by so many bytes, and says where they start. */
  private int skip(long count) {
    if (count < 0 || count > remaining()) {
      throw new MalformedException("it ends too early");
    }
    position += (int) count;
    return position - (int) count;
  }

  public int u8() {
    return bytes[skip(1)] & 0xFF;
  }

  /** The next byte, left unread, or -1. */
  public int peek() {
    return position < end ? bytes[position] & 0xFF : -1;
  }

  public boolean bool() {
    return below(2) == 1;
  }

  public int u32() {
    return u8() << 24 | u8() << 16 | u8() << 8 | u8();
  }

  public long u64() {
    return (long) u32() << 32 | Integer.toUnsignedLong(u32());
  }

  public long count() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = u8();
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value;
      }
    }
    throw new MalformedException("a number is too long");
  }

  /** A count that is an index into something of this size. */
  public int below(int limit) {
    long value = count();
    if (value < 0 || value >= limit) {
      throw new MalformedException("a number is out of range");
    }
    return (int) value;
  }

  /** The size of a list, whose items each take at least one of the bytes that are left. */
  public int size() {
    int size = below(Integer.MAX_VALUE);
    if (size > remaining()) {
      throw new MalformedException("it ends too early");
    }
    return size;
  }

  public <E> E oneOf(List<E> choices) {
    return choices.get(below(choices.size()));
  }

  public long integer() {
    long zigzag = count();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  public double real() {
    return Double.longBitsToDouble(u64());
  }

  public Identity identity() {
    return new Identity(u64(), u64());
  }

  public byte[] bytes() {
    return raw(size());
  }

  public byte[] raw(int count) {
    int start = skip(count);
    return Arrays.copyOfRange(bytes, start, start + count);
  }

  /** A reader of the next bytes, which this one skips. */
  public ByteReader slice(int count) {
    int start = skip(count);
    return new ByteReader(bytes, start, start + count);
  }

  public int character() {
    long code = count();
    if (!Char.isValid(code)) {
      throw new MalformedException("a character is out of range");
    }
    return (int) code;
  }

  public String string() {
    long header = count();
    long length = header >>> 1;
    if ((header & 1) == 0) {
      return new String(bytes, skip(length), (int) length, UTF_8);
    }
    String text =
        ByteBuffer.wrap(bytes, skip(2 * length), 2 * (int) length).asCharBuffer().toString();
    if (!text.codePoints().allMatch(Char::isValid)) {
      throw new MalformedException("a text has half a character");
    }
    return text;
  }

  public void expectEnd() {
    if (remaining() > 0) {
      throw new MalformedException("it goes on past its end");
    }
  }
}

package org.obliq.runtime.codec;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.obliq.runtime.value.ObliqArray;

/** What surrounds stored bytes: a magic number, a format version, a length, and a checksum. */
public record Envelope(int magic, int version, String noun) {
  public static final int HEADER_SIZE = 9;
  private static final int CHECKSUM_SIZE = 4;

  /** Wraps what {@code body} writes. */
  public byte[] seal(Consumer<ByteWriter> body) {
    ByteWriter out = new ByteWriter().u32(magic).u8(version).u32(0);
    body.accept(out);
    out.patch(HEADER_SIZE - Integer.BYTES, out.size() - HEADER_SIZE);
    return out.u32(checksum(out.view())).toArray();
  }

  /** The size of the whole, from its first {@link #HEADER_SIZE} bytes. */
  public int size(byte[] header) {
    ByteReader in = new ByteReader(header);
    if (header.length < Integer.BYTES || in.u32() != magic) {
      throw new MalformedException("it does not begin as a " + noun + " does");
    }
    int found = in.u8();
    if (found < 1 || found > version) {
      throw new MalformedException(
          "it has format " + found + ", and this Obliq reads up to " + version);
    }
    int length = in.u32();
    if (length < 0 || length > ObliqArray.MAX_SIZE - HEADER_SIZE - CHECKSUM_SIZE) {
      throw new MalformedException("its length is impossible");
    }
    return HEADER_SIZE + length + CHECKSUM_SIZE;
  }

  /** The format of what {@link #open} has accepted. */
  public static int versionOf(byte[] sealed) {
    return sealed[Integer.BYTES];
  }

  /** The body, once its length and checksum are found right. */
  public ByteReader open(byte[] sealed) {
    int size = size(sealed);
    if (size != sealed.length) {
      throw new MalformedException(
          size > sealed.length ? "it ends too early" : "it goes on past its end");
    }
    int end = size - CHECKSUM_SIZE;
    if (new ByteReader(sealed, end, size).u32() != checksum(ByteBuffer.wrap(sealed, 0, end))) {
      throw new MalformedException("its checksum is wrong");
    }
    return new ByteReader(sealed, HEADER_SIZE, end);
  }

  private static int checksum(ByteBuffer bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}

package org.obliq.runtime.value;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Names a value with state, or a site, everywhere and for ever: 128 bits that nobody can guess. */
public record Identity(long high, long low) {
  public static Identity random() {
    return Pool.next();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Identity that && high == that.high && low == that.low;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(high ^ low);
  }

  @Override
  public String toString() {
    return HexFormat.of().toHexDigits(high) + HexFormat.of().toHexDigits(low);
  }

  /** Reads what {@link #toString} wrote. */
  public static Identity parse(String hex) {
    if (hex.length() != 32) {
      throw new IllegalArgumentException("not an identity: " + hex);
    }
    return new Identity(
        HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32));
  }

  /** Draws random bytes in bulk, since each draw may be a system call. */
  private static final class Pool {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final ByteBuffer BYTES = ByteBuffer.wrap(new byte[1024]).position(1024);

    static synchronized Identity next() {
      if (!BYTES.hasRemaining()) {
        byte[] fresh = new byte[BYTES.capacity()];
        RANDOM.nextBytes(fresh);
        BYTES.clear().put(fresh).flip();
      }
      return new Identity(BYTES.getLong(), BYTES.getLong());
    }
  }
}

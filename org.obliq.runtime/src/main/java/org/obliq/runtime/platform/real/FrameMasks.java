package org.obliq.runtime.platform.real;

import java.security.SecureRandom;

/**
 * Masks the frames of one client connection. The library would draw each mask by itself, and all
 * calling threads of a process would queue for the one source of secure random bytes.
 */
final class FrameMasks {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final int MASK_BYTES = 4;
  private static final int MASKED = 0x80;

  private final byte[] drawn = new byte[64 * MASK_BYTES];
  private int used = drawn.length;

  /** A masked copy of an unmasked frame. Not for several threads at once. */
  byte[] apply(byte[] frame, int size) {
    if (used == drawn.length) {
      RANDOM.nextBytes(drawn);
      used = 0;
    }
    int header = 2 + (frame[1] == 126 ? Short.BYTES : frame[1] == 127 ? Long.BYTES : 0);
    byte[] masked = new byte[size + MASK_BYTES];
    System.arraycopy(frame, 0, masked, 0, header);
    masked[1] |= (byte) MASKED;
    System.arraycopy(drawn, used, masked, header, MASK_BYTES);
    for (int i = header; i < size; i++) {
      masked[i + MASK_BYTES] = (byte) (frame[i] ^ drawn[used + (i - header) % MASK_BYTES]);
    }
    used += MASK_BYTES;
    return masked;
  }
}

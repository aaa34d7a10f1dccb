package org.obliq.forms.description;

import org.jspecify.annotations.Nullable;

/** Reads the Netpbm formats P1 to P6. */
final class PnmReader {
  private final byte[] bytes;
  private int at = 2;
  private boolean damaged;

  private PnmReader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Null if the bytes are no such picture. */
  static @Nullable Picture read(byte[] bytes) {
    boolean known = bytes.length > 2 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '6';
    return known ? new PnmReader(bytes).picture(bytes[1] - '0') : null;
  }

  private @Nullable Picture picture(int format) {
    boolean bitmap = format % 3 == 1;
    boolean raw = format > 3;
    int width = number(6);
    int height = number(6);
    int most = bitmap ? 1 : number(5);
    long count = (long) width * height;
    if (damaged || most == 0 || count == 0 || count > Math.min(8L * bytes.length, 1 << 26)) {
      return null;
    }
    at++;
    int[] pixels = new int[(int) count];
    int packed = 0;
    for (int i = 0; i < pixels.length && !damaged; i++) {
      if (bitmap && raw) {
        int bit = i % width % 8;
        packed = bit == 0 ? nextByte() : packed;
        pixels[i] = (packed >> (7 - bit)) & 1;
      } else if (bitmap) {
        pixels[i] = number(1) & 1;
      } else if (format % 3 == 2) {
        pixels[i] = sample(raw, most) * 0x010101;
      } else {
        pixels[i] = (sample(raw, most) << 16) | (sample(raw, most) << 8) | sample(raw, most);
      }
    }
    return damaged ? null : new Picture(width, height, bitmap, pixels);
  }

  private int sample(boolean raw, int most) {
    int value = !raw ? number(5) : most < 256 ? nextByte() : (nextByte() << 8) | nextByte();
    return Math.min(value, most) * 255 / most;
  }

  private int nextByte() {
    damaged |= at >= bytes.length;
    return damaged ? 0 : bytes[at++] & 0xff;
  }

  private int number(int longest) {
    boolean comment = false;
    while (at < bytes.length
        && (comment || bytes[at] == '#' || Character.isWhitespace(bytes[at]))) {
      comment = bytes[at] == '#' || (comment && bytes[at] != '\n');
      at++;
    }
    int from = at;
    int value = 0;
    while (at < bytes.length && at - from < longest && bytes[at] >= '0' && bytes[at] <= '9') {
      value = value * 10 + bytes[at++] - '0';
    }
    damaged |= at == from;
    return value;
  }
}

package org.obliq.runtime.value;

import java.util.HexFormat;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.RealPlatform;

/** Names a value with state, or a site, everywhere and for ever: 128 bits that nobody can guess. */
public record Identity(long high, long low) {
  public static Identity random() {
    Platform platform = RealPlatform.orGuest();
    return new Identity(platform.secretLong(), platform.secretLong());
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
}

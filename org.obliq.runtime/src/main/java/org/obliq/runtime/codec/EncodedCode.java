package org.obliq.runtime.codec;

import org.obliq.runtime.code.Sha256;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Routine;

/** Code as bytes, with the hash that names it. */
public final class EncodedCode {
  private final byte[] bytes;
  private final Identity hash;

  public EncodedCode(byte[] bytes) {
    this.bytes = bytes;
    this.hash = new ByteReader(Sha256.of(bytes)).identity();
  }

  /** Encodes a routine's code once. */
  public static EncodedCode of(Routine routine) {
    if (routine.encoded() instanceof EncodedCode known) {
      return known;
    }
    EncodedCode encoded = new EncodedCode(CodeWriter.write(routine.code()));
    routine.rememberEncoded(encoded);
    return encoded;
  }

  public byte[] bytes() {
    return bytes;
  }

  public Identity hash() {
    return hash;
  }
}

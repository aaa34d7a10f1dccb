package org.obliq.runtime.code;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash that names sources and code. */
public final class Sha256 {
  private Sha256() {}

  public static byte[] of(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
  }
}

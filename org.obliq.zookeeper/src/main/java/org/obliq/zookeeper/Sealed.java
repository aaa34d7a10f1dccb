package org.obliq.zookeeper;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.transport.Credentials;

/**
 * Encrypts what is stored in ZooKeeper under the sites' secret, and ties it to its node. So neither
 * the ensemble nor anybody who reads its traffic can learn a reference or plant one.
 */
final class Sealed {
  private static final int NONCE_SIZE = 12;
  private static final int TAG_BITS = 128;

  private final SecretKeySpec key;
  private final SecureRandom random = new SecureRandom();

  Sealed(Credentials credentials) {
    this.key = new SecretKeySpec(credentials.sign("zookeeper data 1", new byte[0]), "AES");
  }

  byte[] seal(String path, ByteWriter content) throws GeneralSecurityException {
    byte[] nonce = new byte[NONCE_SIZE];
    random.nextBytes(nonce);
    return new ByteWriter()
        .raw(nonce)
        .raw(cipher(Cipher.ENCRYPT_MODE, path, nonce).doFinal(content.toArray()))
        .toArray();
  }

  ByteReader open(String path, byte[] sealed) throws GeneralSecurityException {
    ByteReader in = new ByteReader(sealed);
    return new ByteReader(
        cipher(Cipher.DECRYPT_MODE, path, in.raw(NONCE_SIZE)).doFinal(in.raw(in.remaining())));
  }

  private Cipher cipher(int mode, String path, byte[] nonce) throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce));
    cipher.updateAAD(path.getBytes(UTF_8));
    return cipher;
  }
}

package org.obliq.runtime.net.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.FileProblems;

/** A folder with the shared secret and, for sites on more than one machine, a TLS key. */
public final class Credentials {
  public static final String SECRET_FILE = "secret";
  public static final String KEY_FILE = "tls.p12";

  private static final int SHORTEST_SECRET = 16;

  /**
   * The key is guarded by its file's permissions, as the secret is; keytool merely insists on a
   * password.
   */
  private static final String KEY_PASSWORD = "obliq-key";

  private final byte[] secret;
  private final @Nullable SSLContext tls;
  private final boolean insecure;

  private Credentials(byte[] secret, @Nullable SSLContext tls, boolean insecure) {
    this.secret = secret;
    this.tls = tls;
    this.insecure = insecure;
  }

  /** Where a user's credentials are: in OBLIQ_CREDENTIALS, or else under the home folder. */
  public static Path defaultFolder(Map<String, String> environment) {
    String named = environment.getOrDefault("OBLIQ_CREDENTIALS", "");
    return named.isEmpty()
        ? Path.of(
            environment.getOrDefault("HOME", System.getProperty("user.home")), ".config", "obliq")
        : Path.of(named);
  }

  /**
   * Reads a folder, and makes a secret there if it has none. {@code insecure} allows plain text off
   * loopback.
   */
  public static Credentials load(Path folder, boolean insecure) throws IOException {
    try {
      Path key = folder.resolve(KEY_FILE);
      return new Credentials(secret(folder), Files.exists(key) ? tls(key) : null, insecure);
    } catch (GeneralSecurityException | IOException e) {
      throw new Refusal(
          "cannot use the credentials in " + folder + ": " + FileProblems.describe(e));
    }
  }

  /**
   * Makes a folder with a new secret and a new key, which every machine of a system then gets a
   * copy of.
   */
  public static void create(Path folder) throws IOException {
    Path key = folder.resolve(KEY_FILE);
    if (Files.exists(key)) {
      throw new IOException(key + " exists already");
    }
    secret(folder);
    Path scratch = Files.createTempDirectory(folder, "new");
    Path fresh = scratch.resolve(KEY_FILE);
    try {
      String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
      Process process =
          new ProcessBuilder(
                  keytool,
                  "-genkeypair",
                  "-alias",
                  "obliq",
                  "-keyalg",
                  "EC",
                  "-groupname",
                  "secp256r1",
                  "-dname",
                  "CN=obliq",
                  "-validity",
                  "7300",
                  "-storetype",
                  "PKCS12",
                  "-storepass",
                  KEY_PASSWORD,
                  "-keystore",
                  fresh.toString())
              .redirectErrorStream(true)
              .start();
      String said = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException("keytool failed: " + said.strip());
      } else if (hasPermissions(fresh)) {
        Files.setPosixFilePermissions(fresh, PosixFilePermissions.fromString("rw-------"));
      }
      Files.move(fresh, key);
    } finally {
      Files.deleteIfExists(fresh);
      Files.delete(scratch);
    }
  }

  private static byte[] secret(Path folder) throws IOException {
    Path file = folder.resolve(SECRET_FILE);
    if (!Files.exists(file)) {
      createSecret(folder, file);
    }
    checkPrivate(file);
    byte[] secret = new String(Files.readAllBytes(file), ISO_8859_1).strip().getBytes(ISO_8859_1);
    if (secret.length < SHORTEST_SECRET) {
      throw new IOException("the secret has fewer than " + SHORTEST_SECRET + " characters");
    }
    return secret;
  }

  /** Links a finished, owner-only file into place, so that sites that start together agree. */
  private static void createSecret(Path folder, Path file) throws IOException {
    Files.createDirectories(folder);
    byte[] random;
    try {
      random = KeyGenerator.getInstance("HmacSHA256").generateKey().getEncoded();
    } catch (GeneralSecurityException e) {
      throw new AssertionError("every Java platform has HMAC-SHA256", e);
    }
    Path draft = Files.createTempFile(folder, "new", "");
    try {
      Files.writeString(draft, HexFormat.of().formatHex(random) + "\n", StandardOpenOption.SYNC);
      try {
        Files.createLink(file, draft);
      } catch (UnsupportedOperationException | FileSystemException noLinkMade) {
        Files.move(draft, file);
      }
    } catch (FileAlreadyExistsException ignored) {
      // Another site was first.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static boolean hasPermissions(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void checkPrivate(Path file) throws IOException {
    if (hasPermissions(file)
        && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file)).endsWith("------")) {
      throw new IOException("other users have access to " + file + "; run chmod 600 on it");
    }
  }

  /** Both ends show the one certificate, and trust no other. */
  private static SSLContext tls(Path file) throws IOException, GeneralSecurityException {
    checkPrivate(file);
    KeyStore store = KeyStore.getInstance(file.toFile(), KEY_PASSWORD.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, KEY_PASSWORD.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLSv1.3");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  /** HMAC-SHA256 under the secret: proves knowledge of it, and reveals nothing of it. */
  public byte[] sign(String purpose, byte[] message) {
    try {
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(secret, "HmacSHA256"));
      mac.update((purpose + "\n").getBytes(UTF_8));
      return mac.doFinal(message);
    } catch (GeneralSecurityException e) {
      throw new AssertionError("every Java platform has HMAC-SHA256", e);
    }
  }

  /** Refuses plain text on a real network, unless that was asked for. */
  public void checkExposure(InetAddress address) throws Refusal {
    if (tls == null && !insecure && !address.isLoopbackAddress()) {
      throw new Refusal(
          "off loopback TLS is required: make a key with 'obliq keygen', or pass --insecure");
    }
  }

  /** Null when there is no key. */
  public @Nullable SSLContext tls() {
    return tls;
  }
}

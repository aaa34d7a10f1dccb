package org.obliq.runtime.cache;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.code.Phrase;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.platform.real.RealPlatform;

/**
 * A parser that remembers what another has made of a file. The cache is only a shortcut: whatever
 * is wrong with it, the file is parsed and nothing is said.
 *
 * <p>An entry holds the version, the whole text, the phrases and a checksum. Comparing the text is
 * exact, and starts faster than a cryptographic hash.
 */
public final class CodeCache implements Parser {
  private static final int FORMAT = 1;
  private static final int MOST_ENTRIES = 1000;

  /** One store in so many looks whether the folder is full. */
  private static final int STORES_PER_SWEEP = 32;

  private final Path folder;
  private final String version;
  private final Parser parser;

  /** The version must change whenever the parser or the code tree does. */
  public CodeCache(Path folder, String version, Parser parser) {
    this.folder = folder;
    this.version = version;
    this.parser = parser;
  }

  @Override
  public Result parse(Source source, int offset) {
    if (offset != 0 || source.path().isEmpty()) {
      return parser.parse(source, offset);
    }
    byte[] key = new ByteWriter().count(FORMAT).string(version).string(source.text()).toArray();
    int hash = checksum(key, key.length);
    Path entry = folder.resolve(Integer.toHexString(hash) + "-" + Integer.toHexString(key.length));
    List<Phrase> known = load(entry, key, source);
    if (known != null) {
      return new Result(known, null);
    }
    Result parsed = parser.parse(source, 0);
    if (parsed.error() == null) {
      store(entry, key, parsed.phrases(), hash % STORES_PER_SWEEP == 0);
    }
    return parsed;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  private static @Nullable List<Phrase> load(Path entry, byte[] key, Source source) {
    if (!entry.toFile().isFile()) {
      return null;
    }
    try (InputStream in = new FileInputStream(entry.toFile())) {
      byte[] bytes = in.readAllBytes();
      int end = bytes.length - Integer.BYTES;
      boolean sound =
          end >= key.length
              && Arrays.equals(bytes, 0, key.length, key, 0, key.length)
              && new ByteReader(bytes, end, bytes.length).u32() == checksum(bytes, end);
      return sound ? PhraseCodec.read(new ByteReader(bytes, key.length, end), source) : null;
    } catch (IOException | MalformedException | StackOverflowError | OutOfMemoryError e) {
      return null;
    }
  }

  private void store(Path entry, byte[] key, List<Phrase> phrases, boolean sweep) {
    File draft = new File(entry + "." + Long.toHexString(RealPlatform.INSTANCE.randomLong()));
    try {
      ByteWriter out = new ByteWriter().raw(key);
      PhraseCodec.write(out, phrases);
      out.u32(checksum(out.toArray(), out.size()));
      createFolder();
      // Under its final name only when it is whole, since other processes may be reading.
      Files.write(draft.toPath(), out.toArray());
      Files.move(draft.toPath(), entry, StandardCopyOption.ATOMIC_MOVE);
      if (sweep) {
        sweep();
      }
    } catch (IOException | StackOverflowError e) {
      draft.delete();
    }
  }

  /** Only its owner may look into it, since it holds the texts of programs. */
  private void createFolder() throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  /** Drops the older half of a full folder. */
  private void sweep() {
    File[] entries = folder.toFile().listFiles();
    if (entries != null && entries.length > MOST_ENTRIES) {
      long[] times = Stream.of(entries).mapToLong(File::lastModified).sorted().toArray();
      for (File entry : entries) {
        if (entry.lastModified() <= times[times.length / 2]) {
          entry.delete();
        }
      }
    }
  }
}

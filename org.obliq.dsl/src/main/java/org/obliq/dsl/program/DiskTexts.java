package org.obliq.dsl.program;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.SourceEncoding;

/** Reads source files, and remembers those that have not changed since. */
final class DiskTexts {
  /** A file this new could change again and keep its time stamp. */
  private static final long SETTLING_MILLIS = 3_000;

  private static final int MOST_KEPT = 20_000;
  private static final Map<Path, Known> KNOWN = new ConcurrentHashMap<>();

  private record Known(List<Object> stamp, SoftReference<String> text) {}

  private DiskTexts() {}

  static @Nullable String read(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (!now.isRegularFile()) {
        return null;
      }
      List<Object> stamp = Arrays.asList(now.lastModifiedTime(), now.size(), now.fileKey());
      Known known = KNOWN.get(file);
      String text = known != null && known.stamp.equals(stamp) ? known.text.get() : null;
      if (text == null) {
        boolean settled =
            now.lastModifiedTime().toMillis() < System.currentTimeMillis() - SETTLING_MILLIS;
        text = SourceEncoding.decode(Files.readAllBytes(file));
        if (KNOWN.size() > MOST_KEPT) {
          KNOWN.clear();
        }
        if (settled) {
          KNOWN.put(file, new Known(stamp, new SoftReference<>(text)));
        }
      }
      return text;
    } catch (IOException e) {
      return null;
    }
  }
}

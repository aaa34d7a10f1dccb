package org.obliq.runtime.platform.simulated;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.platform.real.RealPlatform;

/** The user's files, as runs see them: each is read when first needed, and never written. */
public final class DiskSnapshot {
  private final Disk real = RealPlatform.INSTANCE.disk();
  private final Map<Path, Path> names = new ConcurrentHashMap<>();
  private final Map<Path, Optional<byte[]>> contents = new ConcurrentHashMap<>();
  private final Map<Path, Source> sources = new ConcurrentHashMap<>();

  /** See {@link Disk#resolve}. */
  Path resolve(Path file) throws IOException {
    Path known = names.get(file);
    if (known == null) {
      known = real.resolve(file);
      names.put(file, known);
    }
    return known;
  }

  /** By its resolved name. Null if there is no such file. Nobody may change the array. */
  byte @Nullable [] contents(Path file) throws IOException {
    Optional<byte[]> known = contents.get(file);
    if (known == null) {
      known = Optional.ofNullable(Files.exists(file) ? Files.readAllBytes(file) : null);
      contents.put(file, known);
    }
    return known.orElse(null);
  }

  Source source(Path file) throws IOException {
    Source known = sources.get(file);
    if (known == null) {
      sources.putIfAbsent(file, real.readSource(file));
      known = requireNonNull(sources.get(file));
    }
    return known;
  }
}

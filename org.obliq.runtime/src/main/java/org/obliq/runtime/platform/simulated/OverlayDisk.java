package org.obliq.runtime.platform.simulated;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.MemoryFile;
import org.obliq.runtime.platform.real.RealPlatform;

/** One run's files: what it has written, over the user's own. They outlast a crash of a process. */
final class OverlayDisk {
  private static final Path NULL_DEVICE = Path.of("/dev/null");

  private final DiskSnapshot below;
  private final Disk real = RealPlatform.INSTANCE.disk();
  private final Map<Path, MemoryFile> written = new HashMap<>();
  private final Set<Path> locked = new HashSet<>();

  OverlayDisk(DiskSnapshot below) {
    this.below = below;
  }

  Disk seenBy(SimulatedProcess process) {
    return new View(process);
  }

  private byte @Nullable [] contents(Path resolved) throws IOException {
    MemoryFile file = written.get(resolved);
    return file != null ? file.toBytes() : below.contents(resolved);
  }

  private @Nullable MemoryFile own(Path file) {
    try {
      return written.isEmpty() ? null : written.get(below.resolve(file));
    } catch (IOException noSuchFolder) {
      return null;
    }
  }

  /** A write that the real disk would refuse is refused here too. */
  private Path writable(Path file) throws IOException {
    Path resolved = below.resolve(file);
    if (Files.isDirectory(resolved)) {
      throw new IOException(file + " (Is a directory)");
    } else if (!Files.isWritable(Files.exists(resolved) ? resolved : resolved.resolveSibling(""))) {
      throw new AccessDeniedException(file.toString());
    }
    return resolved;
  }

  private final class View implements Disk {
    private final SimulatedProcess process;

    View(SimulatedProcess process) {
      this.process = process;
    }

    @Override
    public boolean isStream(Path file) {
      boolean stream = real.isStream(file);
      if (stream && !file.equals(NULL_DEVICE)) {
        process.reachOut("the pipe or device " + file);
      }
      return stream;
    }

    @Override
    public boolean isRegular(Path file) {
      return own(file) != null || real.isRegular(file);
    }

    @Override
    public Source readSource(Path file) throws IOException {
      MemoryFile own = own(file);
      return own == null
          ? below.source(file)
          : Source.decode(file, below.resolve(file), own.toBytes());
    }

    @Override
    public InputStream readStream(Path file) throws IOException {
      return real.readStream(file);
    }

    @Override
    public OutputStream writeStream(Path file, boolean append) throws IOException {
      return real.writeStream(file, append);
    }

    @Override
    public Reading read(Path file) throws IOException {
      MemoryFile own = own(file);
      if (own != null) {
        return own.reading();
      }
      // The real disk words its own refusals.
      byte[] bytes = real.isRegular(file) ? below.contents(below.resolve(file)) : null;
      return bytes == null ? real.read(file) : new MemoryFile(bytes).reading();
    }

    @Override
    public Writing write(Path file, boolean append) throws IOException {
      Path resolved = writable(file);
      MemoryFile own = written.get(resolved);
      if (own == null) {
        byte[] before = append ? below.contents(resolved) : null;
        own = before == null ? new MemoryFile() : new MemoryFile(before.clone());
        written.put(resolved, own);
      }
      return own.writing(append);
    }

    @Override
    public Path resolve(Path file) throws IOException {
      return below.resolve(file);
    }

    @Override
    public void replace(Path file, byte[] bytes) throws IOException {
      written.put(writable(file), new MemoryFile(bytes.clone()));
    }

    @Override
    public byte @Nullable [] readWhole(Path file) throws IOException {
      return contents(below.resolve(file));
    }

    @Override
    public @Nullable Closeable lock(Path file) {
      if (!locked.add(file)) {
        return null;
      }
      Closeable lock =
          new Closeable() {
            @Override
            public void close() {
              if (process.opened.remove(this)) {
                locked.remove(file);
              }
            }
          };
      process.opened.add(lock);
      return lock;
    }
  }
}

package org.obliq.runtime.platform.simulated;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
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
  private final FileTree tree;
  private final Set<Path> locked = new HashSet<>();

  OverlayDisk(DiskSnapshot below) {
    this.below = below;
    this.tree = new FileTree(below);
  }

  Disk seenBy(SimulatedProcess process) {
    return new View(process);
  }

  /** Null if its folder does not exist. */
  private @Nullable Path resolved(Path file) {
    try {
      return tree.resolve(file);
    } catch (IOException noSuchFolder) {
      return null;
    }
  }

  /** What the run has written, or null for a file that it has left alone. */
  private @Nullable MemoryFile own(Path file) throws IOException {
    Path resolved = resolved(file);
    MemoryFile own = resolved == null ? null : tree.own(resolved);
    if (own == null && (resolved == null ? real.isRegular(file) : tree.covers(resolved))) {
      throw resolved != null && tree.isFolder(resolved)
          ? isAFolder(file)
          : new NoSuchFileException(file.toString());
    }
    return own;
  }

  private static IOException isAFolder(Path file) {
    return new IOException(file + " (Is a directory)");
  }

  private Path writable(Path file) throws IOException {
    Path resolved = tree.resolve(file);
    if (tree.isFolder(resolved)) {
      throw isAFolder(file);
    }
    tree.checkWritable(resolved);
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
      Path resolved = resolved(file);
      return resolved != null && tree.isRegular(resolved);
    }

    @Override
    public boolean isFolder(Path file) {
      Path resolved = resolved(file);
      return resolved != null && tree.isFolder(resolved);
    }

    @Override
    public List<String> list(Path folder) throws IOException {
      return tree.list(tree.resolve(folder));
    }

    @Override
    public void makeFolder(Path folder) throws IOException {
      if (!isFolder(folder)) {
        makeFolder(folder.toAbsolutePath().resolveSibling(""));
      }
      // A name such as a/.. is there as soon as its parent is.
      if (!isFolder(folder)) {
        tree.makeFolder(tree.entry(folder));
      }
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
      tree.rename(tree.entry(from), tree.entry(to));
    }

    @Override
    public void delete(Path file) throws IOException {
      tree.delete(tree.entry(file));
    }

    @Override
    public void publish(Path file, byte[] bytes) throws IOException {
      replace(file, bytes);
    }

    @Override
    public Source readSource(Path file) throws IOException {
      MemoryFile own = own(file);
      return own == null
          ? below.source(file)
          : Source.decode(file, tree.resolve(file), own.toBytes());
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
      MemoryFile own = tree.own(resolved);
      if (own == null) {
        byte[] before = append ? tree.contents(resolved) : null;
        own = before == null ? new MemoryFile() : new MemoryFile(before.clone());
        tree.put(resolved, own);
      }
      return own.writing(append);
    }

    @Override
    public Path resolve(Path file) throws IOException {
      return tree.resolve(file);
    }

    @Override
    public void replace(Path file, byte[] bytes) throws IOException {
      tree.put(writable(file), new MemoryFile(bytes.clone()));
    }

    @Override
    public byte @Nullable [] readWhole(Path file) throws IOException {
      return tree.contents(tree.resolve(file));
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

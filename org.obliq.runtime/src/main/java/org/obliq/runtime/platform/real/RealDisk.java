package org.obliq.runtime.platform.real;

import java.io.Closeable;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.FileReplacement;
import org.obliq.runtime.files.MemoryFile;

/** This machine's files. Its streams are not channels, which an interrupt of Java's would close. */
final class RealDisk implements Disk {
  static final RealDisk INSTANCE = new RealDisk();

  private RealDisk() {}

  @Override
  public boolean isStream(Path file) {
    File named = file.toFile();
    return !named.isFile() && named.exists() && !named.isDirectory();
  }

  @Override
  public boolean isRegular(Path file) {
    return Files.isRegularFile(file);
  }

  @Override
  public boolean isFolder(Path file) {
    return Files.isDirectory(file);
  }

  @Override
  public List<String> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void makeFolder(Path folder) throws IOException {
    if (!isFolder(folder)) {
      Files.createDirectories(folder);
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    refuseLock(from);
    refuseLock(to);
    // Java would blame a missing folder on the source.
    Path folder = to.toAbsolutePath().resolveSibling("");
    if (!isFolder(folder)) {
      throw new NoSuchFileException(folder.toString());
    }
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path file) throws IOException {
    refuseLock(file);
    Files.delete(file);
  }

  @Override
  public void publish(Path file, byte[] bytes) throws IOException {
    refuseLock(file);
    Path resolved = resolve(file);
    if (Files.exists(resolved) && !isRegular(resolved)) {
      throw new IOException(file + " is no regular file");
    } else if (!Files.isWritable(resolved.resolveSibling(""))
        || (isRegular(resolved) && !Files.isWritable(resolved))) {
      throw new AccessDeniedException(file.toString());
    }
    FileReplacement.publish(resolved, bytes, RealPlatform.INSTANCE.randomLong());
  }

  private static void refuseLock(Path file) throws IOException {
    if (LockFile.isHeld(file)) {
      throw new IOException(file + " is the lock of a stable object");
    }
  }

  @Override
  public Source readSource(Path file) throws IOException {
    return Source.read(file);
  }

  @Override
  public InputStream readStream(Path file) throws IOException {
    return new FileInputStream(file.toFile());
  }

  @Override
  public OutputStream writeStream(Path file, boolean append) throws IOException {
    return new FileOutputStream(file.toFile(), append);
  }

  @Override
  public Reading read(Path file) throws IOException {
    if (LockFile.isHeld(file)) {
      return new MemoryFile().reading();
    }
    RandomAccessFile opened = new RandomAccessFile(file.toFile(), "r");
    return new Reading() {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return opened.read(into, offset, length);
      }

      @Override
      public long position() throws IOException {
        return opened.getFilePointer();
      }

      @Override
      public long length() throws IOException {
        return opened.length();
      }

      @Override
      public void seek(long position) throws IOException {
        opened.seek(position);
      }

      @Override
      public void close() throws IOException {
        opened.close();
      }
    };
  }

  @Override
  public Writing write(Path file, boolean append) throws IOException {
    refuseLock(file);
    return new Writing() {
      private OutputStream stream = writeStream(file, append);

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        stream.write(bytes, offset, length);
      }

      @Override
      public long length() {
        return file.toFile().length();
      }

      /** Opens the file anew, since one opened for appending always writes at its end. */
      @Override
      public void seek(long position) throws IOException {
        RandomAccessFile reopened = new RandomAccessFile(file.toFile(), "rw");
        reopened.seek(position);
        stream.close();
        stream = new FileOutputStream(reopened.getFD());
      }

      @Override
      public void close() throws IOException {
        stream.close();
      }
    };
  }

  @Override
  public Path resolve(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    if (Files.notExists(absolute, LinkOption.NOFOLLOW_LINKS)) {
      return absolute.resolveSibling("").toRealPath().resolve(absolute.getFileName());
    } else if (Files.isSymbolicLink(absolute) && Files.notExists(absolute)) {
      throw new IOException(
          absolute
              + " is a link to "
              + Files.readSymbolicLink(absolute)
              + ", which does not exist");
    }
    return absolute.toRealPath();
  }

  @Override
  public void replace(Path file, byte[] bytes) throws IOException {
    FileReplacement.replace(resolve(file), bytes);
  }

  @Override
  public byte @Nullable [] readWhole(Path file) throws IOException {
    FileReplacement.finish(file);
    return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) ? null : Files.readAllBytes(file);
  }

  @Override
  public @Nullable Closeable lock(Path file) throws IOException {
    return LockFile.take(file.resolveSibling(file.getFileName() + ".lock"));
  }
}

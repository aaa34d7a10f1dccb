package org.obliq.runtime.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Source;

/** The files of a site's machine. */
public interface Disk {
  /** A regular file that is being read. */
  interface Reading extends Closeable {
    /** Gives the count, or -1 at the end. */
    int read(byte[] into, int offset, int length) throws IOException;

    long position() throws IOException;

    long length() throws IOException;

    void seek(long position) throws IOException;
  }

  /** A regular file that is being written. */
  abstract class Writing extends OutputStream {
    public abstract long length() throws IOException;

    public abstract void seek(long position) throws IOException;

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public abstract void write(byte[] bytes, int offset, int length) throws IOException;
  }

  /** Whether it is a pipe or a device, which cannot seek, and may block even as it is opened. */
  boolean isStream(Path file);

  boolean isRegular(Path file);

  boolean isFolder(Path file);

  /** The names in a folder, in no order. */
  List<String> list(Path folder) throws IOException;

  /** Makes a folder, and those above it, unless they are there. */
  void makeFolder(Path folder) throws IOException;

  /** Atomically. It replaces a file or an empty folder, and moves a link, not its target. */
  void rename(Path from, Path to) throws IOException;

  /** A file, a link or an empty folder. */
  void delete(Path file) throws IOException;

  /** Like {@link #replace}, for a file that others may read or publish at the same time. */
  void publish(Path file, byte[] bytes) throws IOException;

  /** The text of a program, which may also come from a pipe. */
  Source readSource(Path file) throws IOException;

  InputStream readStream(Path file) throws IOException;

  OutputStream writeStream(Path file, boolean append) throws IOException;

  Reading read(Path file) throws IOException;

  Writing write(Path file, boolean append) throws IOException;

  /** The one name of a file, which need not exist. A link that dangles is a failure. */
  Path resolve(Path file) throws IOException;

  /** Replaces a file's contents atomically and durably. */
  void replace(Path file, byte[] bytes) throws IOException;

  /** What {@link #replace} last wrote, or null when there is no such file. */
  byte @Nullable [] readWhole(Path file) throws IOException;

  /** Keeps all others from locking a file, until the result is closed. Null if another has it. */
  @Nullable Closeable lock(Path file) throws IOException;
}

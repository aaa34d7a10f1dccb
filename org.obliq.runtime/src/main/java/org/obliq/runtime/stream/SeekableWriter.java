package org.obliq.runtime.stream;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.util.Set;

/** A writer to a regular file. */
final class SeekableWriter extends StreamWriter {
  private final File file;

  SeekableWriter(File file, OutputStream opened, Set<StreamWriter> unflushed) {
    super(opened, Flushing.LATE, unflushed);
    this.file = file;
    index.set(file.length());
  }

  @Override
  public long length() {
    flush();
    return file.length();
  }

  /**
   * Opens the file anew, since one opened for appending writes at its end whatever its position.
   */
  @Override
  public void seek(long position) {
    lock.lock();
    try {
      long target = Math.min(position, length());
      RandomAccessFile reopened = new RandomAccessFile(file, "rw");
      reopened.seek(target);
      stream.close();
      stream = new FileOutputStream(reopened.getFD());
      index.set(target);
    } catch (IOException e) {
      throw failure(e);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean isSeekable() {
    return true;
  }
}

package org.obliq.runtime.stream;

import java.io.IOException;
import java.util.Set;
import org.obliq.runtime.files.Disk;

/** A writer to a regular file. */
final class SeekableWriter extends StreamWriter {
  private final Disk.Writing file;

  SeekableWriter(Disk.Writing file, Set<StreamWriter> unflushed) throws IOException {
    super(file, Flushing.LATE, unflushed);
    this.file = file;
    index.set(file.length());
  }

  @Override
  public long length() {
    flush();
    try {
      return file.length();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void seek(long position) {
    lock.lock();
    try {
      long target = Math.min(position, length());
      file.seek(target);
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

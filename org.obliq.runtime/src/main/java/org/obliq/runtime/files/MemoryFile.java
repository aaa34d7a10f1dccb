package org.obliq.runtime.files;

import java.io.IOException;
import java.util.Arrays;

/** A regular file's contents, in memory. */
public final class MemoryFile {
  private static final int LARGEST = 1 << 30;

  private byte[] bytes;
  private int length;

  public MemoryFile() {
    this(new byte[0]);
  }

  /** Takes the array over. */
  public MemoryFile(byte[] bytes) {
    this.bytes = bytes;
    this.length = bytes.length;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, length);
  }

  /** As on a disk, one that appends writes at the end until it seeks. */
  public Disk.Writing writing(boolean append) {
    length = append ? length : 0;
    return new Disk.Writing() {
      private boolean atEnd = append;
      private int position;

      @Override
      public void write(byte[] from, int offset, int count) throws IOException {
        position = atEnd ? length : position;
        if ((long) position + count > LARGEST) {
          throw new IOException("a file in memory holds at most " + LARGEST + " bytes");
        }
        int end = position + count;
        if (end > bytes.length) {
          bytes = Arrays.copyOf(bytes, Math.max(end, (int) Math.min(LARGEST, 2L * bytes.length)));
        }
        Arrays.fill(bytes, Math.min(length, position), position, (byte) 0);
        System.arraycopy(from, offset, bytes, position, count);
        position = end;
        length = Math.max(length, end);
      }

      @Override
      public long length() {
        return length;
      }

      @Override
      public void seek(long target) {
        atEnd = false;
        position = (int) Math.min(target, LARGEST);
      }
    };
  }

  public Disk.Reading reading() {
    return new Disk.Reading() {
      private int position;

      @Override
      public int read(byte[] into, int offset, int most) {
        int count = Math.min(most, length - position);
        if (count <= 0) {
          return -1;
        }
        System.arraycopy(bytes, position, into, offset, count);
        position += count;
        return count;
      }

      @Override
      public long position() {
        return position;
      }

      @Override
      public long length() {
        return length;
      }

      @Override
      public void seek(long target) {
        position = (int) target;
      }

      @Override
      public void close() {}
    };
  }
}

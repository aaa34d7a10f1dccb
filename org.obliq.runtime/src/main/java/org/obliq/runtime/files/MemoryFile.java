package org.obliq.runtime.files;

/** A regular file's contents, in memory. */
public final class MemoryFile {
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

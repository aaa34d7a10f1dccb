package org.obliq.runtime.stream;

import java.util.Arrays;
import org.obliq.runtime.value.Text;

/** A writer to memory. */
public final class TextWriter extends Writer {
  private byte[] bytes = new byte[32];
  private int position;
  private int length;

  @Override
  public synchronized void write(byte[] more) {
    checkOpen();
    int end = Text.checkLength((long) position + more.length);
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(end, 2 * bytes.length));
    }
    System.arraycopy(more, 0, bytes, position, more.length);
    position = end;
    length = Math.max(length, end);
  }

  /** All that was written, after which the writer is empty. */
  public synchronized byte[] take() {
    byte[] written = Arrays.copyOf(bytes, length);
    position = 0;
    length = 0;
    return written;
  }

  @Override
  public void flush() {
    checkOpen();
  }

  @Override
  public synchronized long index() {
    return position;
  }

  @Override
  public synchronized long length() {
    return length;
  }

  @Override
  public synchronized void seek(long target) {
    checkOpen();
    position = (int) Math.min(target, length);
  }

  @Override
  public boolean isSeekable() {
    return true;
  }

  @Override
  public boolean isBuffered() {
    return true;
  }
}

package org.obliq.runtime.stream;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Resource;

/** A sink of bytes. Each operation is atomic. */
public abstract class Writer extends Resource {
  public static final String KIND = "a writer";
  public static final ExceptionValue FAILURE = new ExceptionValue("wr_failure");

  private volatile boolean closed;

  /** For {@link #perform}: all that is buffered. */
  public static final int EVERYTHING = Integer.MAX_VALUE;

  /** Does an operation that sends up to so many bytes, in a way that the thread can give up. */
  public void perform(ObliqThread thread, int bytes, Runnable operation) {
    operation.run();
  }

  public final void write(ObliqThread thread, byte[] bytes) {
    perform(thread, bytes.length, () -> write(bytes));
  }

  public abstract void write(byte[] bytes);

  public abstract void flush();

  public abstract long index();

  public abstract long length();

  /** Goes to a position, or to the end if that comes first. */
  public abstract void seek(long position);

  public abstract boolean isSeekable();

  public abstract boolean isBuffered();

  public void close() {
    markClosed();
  }

  final void markClosed() {
    closed = true;
  }

  public final boolean isClosed() {
    return closed;
  }

  final void checkOpen() {
    if (closed) {
      throw Failure.error("the writer is closed");
    }
  }

  @Override
  public final String kind() {
    return KIND;
  }
}

package org.obliq.runtime.stream;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.value.Failure;

/** A buffered writer to a pipe, a terminal or a file. */
class StreamWriter extends Writer {
  private static final int BUFFER_SIZE = 8192;

  /** When the buffer is sent on, besides when it is full or flushed. */
  enum Flushing {
    LATE,
    EACH_LINE,
    AT_ONCE
  }

  final ReentrantLock lock = new ReentrantLock();
  private final OutputStream stream;
  final AtomicLong index = new AtomicLong();

  private final Flushing flushing;
  private final Set<StreamWriter> unflushed;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private volatile boolean dirty;
  private volatile boolean urgent;

  /**
   * The writer is in {@code unflushed} while it buffers something, so that nothing is lost at exit.
   */
  StreamWriter(OutputStream stream, Flushing flushing, Set<StreamWriter> unflushed) {
    this.stream = stream;
    this.flushing = flushing;
    this.unflushed = unflushed;
  }

  @Override
  public void write(byte[] bytes) {
    checkOpen();
    append(bytes);
  }

  /** Writes even if a program has closed this, as the site itself must on its standard streams. */
  final void append(byte[] bytes) {
    lock.lock();
    try {
      buffer.writeBytes(bytes);
      index.addAndGet(bytes.length);
      if (buffer.size() >= BUFFER_SIZE
          || urgent
          || flushing == Flushing.AT_ONCE
          || (flushing == Flushing.EACH_LINE && hasLineFeed(bytes))) {
        send();
      } else if (!dirty) {
        dirty = true;
        unflushed.add(this);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Makes the next write go to the stream, however short it is. */
  final void sendAtOnce() {
    urgent = true;
  }

  final boolean hasRoomFor(int bytes) {
    return bytes < BUFFER_SIZE - buffer.size();
  }

  void drainAtEnd() {
    drain();
  }

  private static boolean hasLineFeed(byte[] bytes) {
    for (int i = bytes.length - 1; i >= 0; i--) {
      if (bytes[i] == '\n') {
        return true;
      }
    }
    return false;
  }

  private void send() {
    urgent = false;
    try {
      buffer.writeTo(stream);
      stream.flush();
    } catch (IOException e) {
      throw failure(e);
    } finally {
      buffer.reset();
      if (dirty) {
        dirty = false;
        unflushed.remove(this);
      }
    }
  }

  @Override
  public void flush() {
    checkOpen();
    drain();
  }

  final void drain() {
    if (dirty) {
      lock.lock();
      try {
        send();
      } finally {
        lock.unlock();
      }
    }
  }

  @Override
  public void close() {
    lock.lock();
    try {
      super.close();
      try {
        drain();
      } finally {
        stream.close();
      }
    } catch (IOException e) {
      throw failure(e);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public long index() {
    return index.get();
  }

  @Override
  public long length() {
    return index.get();
  }

  @Override
  public void seek(long position) {
    throw Failure.error("this writer cannot seek");
  }

  @Override
  public boolean isSeekable() {
    return false;
  }

  @Override
  public boolean isBuffered() {
    return flushing != Flushing.AT_ONCE;
  }

  static Failure failure(Exception cause) {
    return FAILURE.because(FileProblems.describe(cause));
  }
}

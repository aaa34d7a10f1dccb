package org.obliq.runtime.stream;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.function.Supplier;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.files.FileProblems;
import org.obliq.runtime.files.MemoryFile;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Utf8;

/**
 * A buffered source of bytes that are read as characters. An operation consumes nothing until it is
 * sure to complete, so an alert loses no input. Use it within {@link #exclusively}.
 */
public final class Reader extends Resource {
  public static final String KIND = "a reader";
  public static final ExceptionValue FAILURE = new ExceptionValue("rd_failure");
  public static final ExceptionValue END = new ExceptionValue("rd_eofFailure");
  private static final int BUFFER_SIZE = 8192;
  private static final int LONGEST_CHARACTER = 4;

  private final Mutex mutex = new Mutex();
  private final Input input;
  private final boolean seekable;
  private byte[] buffer;
  private long bufferStart;
  private int position;
  private int limit;
  private boolean canUnGet;
  private boolean closed;

  Reader(Input input, boolean seekable, int bufferSize) {
    this.input = input;
    this.seekable = seekable;
    this.buffer = new byte[Math.min(bufferSize, BUFFER_SIZE)];
  }

  public static Reader of(byte[] bytes) {
    return new Reader(new Input.OfFile(new MemoryFile(bytes).reading()), true, bytes.length + 1);
  }

  public static Reader of(InputStream stream) {
    return new Reader(new Input.OfStream(stream), false, BUFFER_SIZE);
  }

  static Reader of(Disk.Reading file) {
    return new Reader(new Input.OfFile(file), true, BUFFER_SIZE);
  }

  /** A reader of what is left here, which is in this encoding. */
  public Reader decoded(Charset encoding) {
    checkOpen();
    return new Reader(new Decoding(this, encoding), false, BUFFER_SIZE);
  }

  public Object exclusively(ObliqThread thread, Supplier<Object> operations) {
    return mutex.holding(thread, operations);
  }

  /** Whether so many unread bytes are buffered, after reading what that takes. */
  private boolean has(ObliqThread thread, int count) {
    checkOpen();
    while (limit - position < count) {
      if (limit == buffer.length) {
        makeRoom();
      }
      try {
        thread.poll();
        int read = input.read(thread, buffer, limit);
        if (read < 0) {
          return false;
        }
        limit += read;
      } catch (IOException e) {
        throw failure(e);
      }
    }
    return true;
  }

  private void makeRoom() {
    int dropped = Math.max(0, position - LONGEST_CHARACTER);
    int kept = limit - dropped;
    byte[] target =
        kept * 2L <= buffer.length ? buffer : new byte[ObliqArray.checkSize(2L * buffer.length)];
    System.arraycopy(buffer, dropped, target, 0, kept);
    buffer = target;
    bufferStart += dropped;
    position -= dropped;
    limit = kept;
  }

  /**
   * The character so many bytes ahead, or -1 at the end. It waits for no byte that it does not
   * need.
   */
  private int characterAt(ObliqThread thread, int ahead) {
    if (!has(thread, ahead + 1)) {
      return -1;
    }
    int announced = Utf8.announcedSize(buffer[position + ahead]);
    int size = 1;
    while (size < announced
        && has(thread, ahead + size + 1)
        && Utf8.isContinuation(buffer[position + ahead + size])) {
      size++;
    }
    return Utf8.codePointAt(buffer, position + ahead, position + ahead + size);
  }

  /** The next character, left unread, or -1 at the end. */
  public int peek(ObliqThread thread) {
    return characterAt(thread, 0);
  }

  public int getChar(ObliqThread thread) {
    int character = peek(thread);
    if (character < 0) {
      throw Failure.raised(END);
    }
    position += Utf8.size(character);
    canUnGet = true;
    return character;
  }

  public void unGetChar() {
    checkOpen();
    if (!canUnGet) {
      throw Failure.error("rd_unGetChar must directly follow a read");
    }
    int size = 1;
    while (size < Math.min(position, LONGEST_CHARACTER)
        && Utf8.isContinuation(buffer[position - size])) {
      size++;
    }
    position -= Utf8.size(Utf8.codePointAt(buffer, position - size, position)) == size ? size : 1;
    canUnGet = false;
  }

  public String getText(ObliqThread thread, long count) {
    checkOpen();
    int size = 0;
    for (long i = 0; i < count; i++) {
      int character = characterAt(thread, size);
      if (character < 0) {
        break;
      }
      size += Utf8.size(character);
    }
    return Utf8.decode(take(size));
  }

  public String getLine(ObliqThread thread) {
    byte[] line = getRawLine(thread);
    int end = line.length;
    if (end == 0) {
      throw Failure.raised(END);
    } else if (line[end - 1] == '\n') {
      end -= end > 1 && line[end - 2] == '\r' ? 2 : 1;
    }
    return Utf8.decode(line, 0, end);
  }

  /** A line with its line feed, if it has one. Empty at the end. */
  public byte[] getRawLine(ObliqThread thread) {
    int size = 0;
    while (has(thread, size + 1)) {
      if (buffer[position + size++] == '\n') {
        break;
      }
    }
    return take(size);
  }

  /** So many bytes, or as many as are left, without consuming them. */
  public byte[] peekBytes(ObliqThread thread, int count) {
    int size = has(thread, count) ? count : limit - position;
    return Arrays.copyOfRange(buffer, position, position + size);
  }

  /** So many bytes, or as many as are left. */
  public byte[] getBytes(ObliqThread thread, int count) {
    return take(has(thread, count) ? count : limit - position);
  }

  private byte[] take(int size) {
    position += size;
    canUnGet |= size > 0;
    return Arrays.copyOfRange(buffer, position - size, position);
  }

  public long ready() {
    checkOpen();
    try {
      return limit - position + input.available();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Like {@link #ready}, but 1 at the end too, where a read does not wait either. */
  public long readyOrEnded(ObliqThread thread) {
    long ready = ready();
    return ready == 0 && input.hasEnded(thread) ? 1 : ready;
  }

  public long index() {
    checkOpen();
    return bufferStart + position;
  }

  public long length() {
    checkOpen();
    try {
      return input.length();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void seek(long target) {
    if (!seekable) {
      throw Failure.error("this reader cannot seek");
    }
    long start = Math.min(target, length());
    try {
      input.seek(start);
    } catch (IOException e) {
      throw failure(e);
    }
    bufferStart = start;
    position = 0;
    limit = 0;
    canUnGet = false;
  }

  public void close() {
    closed = true;
    try {
      input.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public boolean isSeekable() {
    return seekable;
  }

  public boolean isClosed() {
    return closed;
  }

  private void checkOpen() {
    if (closed) {
      throw Failure.error("the reader is closed");
    }
  }

  static Failure failure(Exception cause) {
    return FAILURE.because(FileProblems.describe(cause));
  }

  @Override
  public String kind() {
    return KIND;
  }
}

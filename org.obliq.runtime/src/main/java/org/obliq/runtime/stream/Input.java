package org.obliq.runtime.stream;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.files.Disk;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;

/** Where a reader's bytes come from. */
interface Input extends Closeable {
  /** Reads bytes into the array and gives their number, which may be 0, or -1 at the end. */
  int read(ObliqThread thread, byte[] into, int offset) throws IOException;

  long available() throws IOException;

  /** With nothing available: whether the end is known to have come. It does not wait. */
  boolean hasEnded(ObliqThread thread);

  /** The whole length, or -1 for a stream, which cannot seek. */
  long length() throws IOException;

  void seek(long position) throws IOException;

  final class OfFile implements Input {
    private final Disk.Reading file;

    OfFile(Disk.Reading file) {
      this.file = file;
    }

    @Override
    public int read(ObliqThread thread, byte[] into, int offset) throws IOException {
      return file.read(into, offset, into.length - offset);
    }

    @Override
    public long available() throws IOException {
      return Math.max(0, file.length() - file.position());
    }

    @Override
    public boolean hasEnded(ObliqThread thread) {
      return true;
    }

    @Override
    public long length() throws IOException {
      return file.length();
    }

    @Override
    public void seek(long position) throws IOException {
      file.seek(position);
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /**
   * A read that must wait is left to another Java thread, so that an alert can end the wait and
   * lose nothing.
   */
  final class OfStream implements Input {
    /** What a wait for a {@link SharedInput} gives in place of a byte. */
    private static final Object LOOK_AGAIN = new Object();

    private final InputStream stream;

    /** The next byte, -1, {@link #LOOK_AGAIN} or an IOException. */
    private @Nullable CompletableFuture<Object> next;

    private boolean ended;

    OfStream(InputStream stream) {
      this.stream = stream;
    }

    @Override
    public int read(ObliqThread thread, byte[] into, int offset) throws IOException {
      CompletableFuture<Object> awaited = next;
      if (awaited == null) {
        int ready = stream.available();
        if (ready > 0) {
          ended = false;
          return stream.read(into, offset, Math.min(ready, into.length - offset));
        }
        awaited = readOne(thread.site().platform());
        next = awaited;
      }
      Object result = thread.await("input", true, awaited);
      next = null;
      if (result instanceof IOException failed) {
        throw failed;
      } else if (result == LOOK_AGAIN) {
        return 0;
      }
      into[offset] = ((Integer) result).byteValue();
      ended = (Integer) result < 0;
      return ended ? -1 : 1;
    }

    private CompletableFuture<Object> readOne(Platform platform) {
      CompletableFuture<Object> result = new CompletableFuture<>();
      platform.start(
          "obliq-input",
          Platform.Purpose.OUTSIDE,
          () -> {
            try {
              if (stream instanceof SharedInput shared) {
                result.complete(shared.awaitInput() ? LOOK_AGAIN : -1);
              } else {
                result.complete(stream.read());
              }
            } catch (IOException e) {
              result.complete(e);
            }
          });
      return result;
    }

    @Override
    public long available() throws IOException {
      if (next != null && next.getNow(null) == LOOK_AGAIN) {
        next = null;
      }
      return next == null ? stream.available() : next.isDone() ? 1 : 0;
    }

    /** A stream tells of its end only to one who reads it. */
    @Override
    public boolean hasEnded(ObliqThread thread) {
      if (!ended && next == null) {
        next = readOne(thread.site().platform());
      }
      return ended;
    }

    @Override
    public long length() {
      return -1;
    }

    @Override
    public void seek(long position) throws IOException {
      throw new IOException("a stream cannot seek");
    }

    @Override
    public void close() throws IOException {
      stream.close();
    }
  }
}

package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.stream.SharedInput;

/**
 * A program's standard input on the top level's terminal, which is the prompt's between phrases. A
 * read of System.in could not be called off, so this waits on a channel that it can close.
 */
final class TerminalInput extends SharedInput {
  private static final Path DEVICE = Path.of("/dev/tty");
  private static final int LONGEST_LINE = 4096;

  private final InputStream direct = new FileInputStream(FileDescriptor.in);
  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();

  // These three are guarded by the lock.
  private ByteBuffer line = ByteBuffer.allocate(0);
  private @Nullable FileChannel reading;
  private boolean prompting;

  private TerminalInput() {}

  /** Null where there is no such device. */
  static @Nullable TerminalInput open() {
    try {
      FileChannel.open(DEVICE).close();
      return new TerminalInput();
    } catch (IOException e) {
      return null;
    }
  }

  /** Stops reading, and gives what was typed that the program has not taken. */
  String yieldToPrompt() throws IOException {
    lock.lock();
    try {
      prompting = true;
      if (reading != null) {
        reading.close();
      }
      while (reading != null) {
        changed.awaitUninterruptibly();
      }
      return UTF_8.decode(line).toString();
    } finally {
      lock.unlock();
    }
  }

  void resume() {
    lock.lock();
    try {
      prompting = false;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean awaitInput() throws IOException {
    lock.lock();
    try {
      while (prompting || reading != null) {
        changed.awaitUninterruptibly();
      }
      return line.hasRemaining() || readLine();
    } finally {
      lock.unlock();
    }
  }

  /** It lets go of the lock while it waits. */
  private boolean readLine() throws IOException {
    ByteBuffer typed = ByteBuffer.allocate(LONGEST_LINE);
    try (FileChannel channel = FileChannel.open(DEVICE)) {
      reading = channel;
      lock.unlock();
      try {
        return channel.read(typed) >= 0;
      } finally {
        lock.lock();
      }
    } catch (ClosedChannelException promptIsBack) {
      return true;
    } finally {
      line = typed.flip();
      reading = null;
      changed.signalAll();
    }
  }

  @Override
  public int available() throws IOException {
    lock.lock();
    try {
      return line.remaining() + (prompting || reading != null ? 0 : direct.available());
    } finally {
      lock.unlock();
    }
  }

  /** It does not wait, and so may give no bytes. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    lock.lock();
    try {
      int count = Math.min(length, line.remaining());
      line.get(into, offset, count);
      return count > 0 || available() == 0 ? count : direct.read(into, offset, length);
    } finally {
      lock.unlock();
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    while (read(one, 0, 1) <= 0) {
      if (!awaitInput()) {
        return -1;
      }
    }
    return Byte.toUnsignedInt(one[0]);
  }
}

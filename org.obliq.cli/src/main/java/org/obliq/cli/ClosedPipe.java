package org.obliq.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Locale;
import org.obliq.runtime.stream.Writer;
import org.obliq.runtime.value.Failure;

/** Notices that nobody reads this process's output any more, as after {@code | head}. */
final class ClosedPipe {
  /** What a shell reports of a command that SIGPIPE has ended. */
  static final int STATUS = 141;

  private static final String NOTE = "the pipe of a standard stream is closed";

  private volatile boolean noticed;

  /** Unlike System.out, this reports a closed pipe. */
  OutputStream watching(FileDescriptor descriptor) {
    return new FileOutputStream(descriptor) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          super.write(bytes, offset, length);
        } catch (IOException e) {
          if (!isCauseOf(e)) {
            throw e;
          }
          noticed = true;
          throw new IOException(NOTE, e);
        }
      }
    };
  }

  boolean isNoticed() {
    return noticed;
  }

  /** Whether a failure stems from such a stream, at whatever site. */
  static boolean isCauseOf(Failure failure) {
    return failure.is(Writer.FAILURE) && failure.note().equals(NOTE);
  }

  static boolean isCauseOf(IOException fault) {
    String message = String.valueOf(fault.getMessage());
    return message.toLowerCase(Locale.ROOT).contains("pipe") || message.equals(localWording());
  }

  /** Java gives no error number, only the system's message in the user's language. */
  private static String localWording() {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}

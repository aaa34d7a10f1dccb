package org.obliq.runtime.simulation;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Standard input, read once and as late as possible, and the same for every run. */
final class RecordedInput {
  private final InputStream source;
  private final List<byte[]> lines = new ArrayList<>();
  private boolean ended;

  RecordedInput(InputStream source) {
    this.source = new BufferedInputStream(source);
  }

  /**
   * Empty after the last. By lines, so that what a program finds ready does not depend on timing.
   */
  private synchronized byte[] line(int index) throws IOException {
    while (index >= lines.size() && !ended) {
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int next = 0; next != '\n' && !ended; ) {
        next = source.read();
        ended = next < 0;
        if (!ended) {
          line.write(next);
        }
      }
      lines.add(line.toByteArray());
    }
    return index < lines.size() ? lines.get(index) : new byte[0];
  }

  /** From the beginning. {@code beforeLine} may show a prompt. */
  InputStream replay(Runnable beforeLine) {
    return new InputStream() {
      private int index;
      private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

      @Override
      public int available() throws IOException {
        if (line.available() == 0) {
          beforeLine.run();
          line = new ByteArrayInputStream(line(index++));
        }
        return line.available();
      }

      @Override
      public int read() throws IOException {
        return available() == 0 ? -1 : line.read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return available() == 0 ? -1 : line.read(into, offset, length);
      }
    };
  }
}

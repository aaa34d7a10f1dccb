package org.obliq.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * Puts a site's name before each line of its output. The sites of {@code up} write to the same
 * stream themselves, a whole line at a time, so lines appear in the order in which they were
 * printed.
 */
final class TaggedLines extends OutputStream {
  private final OutputStream out;
  private final byte[] tag;
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  TaggedLines(OutputStream out, String name) {
    this.out = out;
    this.tag = ("[" + name + "] ").getBytes(UTF_8);
  }

  @Override
  public synchronized void write(int value) throws IOException {
    if (line.size() == 0) {
      line.writeBytes(tag);
    }
    line.write(value);
    if (value == '\n') {
      send();
    }
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
    for (int i = 0; i < length; i++) {
      write(bytes[offset + i]);
    }
  }

  private synchronized void send() throws IOException {
    try {
      line.writeTo(out);
    } finally {
      line.reset();
    }
  }

  /** On a terminal, an unfinished line before input is its prompt. */
  void showPrompt() {
    try {
      if (TerminalTopLevel.isTerminal()) {
        send();
      }
    } catch (IOException ignored) {
      // The next write meets the same fault.
    }
  }

  /** An input that first shows the prompt. */
  InputStream promptingBefore(InputStream in) {
    return new java.io.FilterInputStream(in) {
      @Override
      public int read() throws IOException {
        showPrompt();
        return super.read();
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return super.read(into, offset, length);
      }
    };
  }

  /** Ends an unfinished last line. */
  synchronized void finish() {
    try {
      if (line.size() > 0) {
        write('\n');
      }
    } catch (IOException ignored) {
      // Nobody reads the output any more.
    }
  }
}

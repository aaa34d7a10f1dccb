package org.obliq.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Collects what a test prints. Of a flood, it keeps the end. */
public final class CapturedOutput extends OutputStream {
  private static final int KEPT = 1 << 18;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private long dropped;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] from, int offset, int length) {
    bytes.write(from, offset, length);
    if (bytes.size() > 2 * KEPT) {
      byte[] all = bytes.toByteArray();
      dropped += all.length - KEPT;
      bytes.reset();
      bytes.write(all, all.length - KEPT, KEPT);
    }
  }

  /** All since the last time. */
  public synchronized String take() {
    String text = (dropped > 0 ? "(" + dropped + " bytes left out)\n" : "") + bytes.toString(UTF_8);
    bytes.reset();
    dropped = 0;
    return text;
  }
}

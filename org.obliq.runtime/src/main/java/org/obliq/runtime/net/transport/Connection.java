package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Carries whole messages, in order. Any thread may send; one receives. */
public interface Connection extends Closeable {
  void send(ByteBuffer message) throws IOException;

  /**
   * The next message.
   *
   * @throws Refusal.Oversized when one was dropped for its size
   * @throws Refusal when the other end closed on purpose, or broke the protocol
   */
  byte[] receive() throws IOException;

  /** Tells the other end why, and closes. Like {@link #send}, it waits for a slow reader. */
  void close(String reason);

  /** Drops the connection at once, from any thread. */
  @Override
  void close();
}

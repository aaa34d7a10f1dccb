package org.obliq.runtime.net.transport;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.Opcode;
import org.java_websocket.enums.Role;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.FramedataImpl1;

/**
 * An open WebSocket. Its user's threads read and write the socket themselves, so there is no
 * hand-off and no queue: a slow reader holds its writer back. Any thread may send; one receives.
 */
public final class Connection implements Closeable {
  /**
   * The library allocates a frame from its declared length, so this bounds what a claim can cost.
   */
  static final int LARGEST_FRAME = 1 << 18;

  private static final int FRAGMENT = 1 << 16;

  private final Socket socket;
  private final InputStream in;
  private final OutputStream out;
  private final Role role;
  private final ReentrantLock sending = new ReentrantLock();
  private final Draft_6455 encoder;
  private final Deque<Framedata> frames = new ArrayDeque<>(2);
  private byte[] buffer = new byte[2048];
  private Draft_6455 decoder;
  private Quota quota;

  /** {@code socket} is the one under any TLS: closing that never blocks. */
  Connection(Socket socket, Socket secured, Role role, int largestFrame, Quota quota)
      throws IOException {
    this.socket = socket;
    this.in = secured.getInputStream();
    this.out = secured.getOutputStream();
    this.role = role;
    this.encoder = draft(role, LARGEST_FRAME);
    this.decoder = draft(role, largestFrame);
    this.quota = quota;
  }

  private static Draft_6455 draft(Role role, int largestFrame) {
    Draft_6455 draft = new Draft_6455(List.of(), largestFrame);
    draft.setParseMode(role);
    return draft;
  }

  /** Lifts the tight limits that hold until the other end has proved itself. */
  void trust(Quota granted) {
    decoder = draft(role, LARGEST_FRAME);
    quota = granted;
  }

  /** Sends a binary message. */
  public void send(ByteBuffer message) throws IOException {
    sending.lock();
    try {
      int start = message.position();
      do {
        int size = Math.min(FRAGMENT, message.limit() - start);
        FramedataImpl1 frame =
            FramedataImpl1.get(start == message.position() ? Opcode.BINARY : Opcode.CONTINUOUS);
        frame.setPayload(message.slice(start, size));
        start += size;
        frame.setFin(start == message.limit());
        write(frame);
      } while (start < message.limit());
    } finally {
      sending.unlock();
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // The library allocates each frame's buffer whole.
  private void write(Framedata frame) throws IOException {
    sending.lock();
    try {
      ByteBuffer bytes = encoder.createBinaryFrame(frame);
      out.write(bytes.array(), 0, bytes.limit());
    } finally {
      sending.unlock();
    }
  }

  /**
   * The next message, text or binary.
   *
   * @throws Refusal.Oversized when one was dropped for its size
   * @throws Refusal when the other end closed on purpose, or broke the protocol
   */
  public byte[] receive() throws IOException {
    Framedata first = nextData(false);
    if (!first.isFin()) {
      return assemble(first);
    }
    byte[] message = payload(first);
    String refusal = quota.refuses(message.length);
    if (refusal != null) {
      throw new Refusal.Oversized(refusal);
    }
    return message;
  }

  /** Past a limit it reads on and keeps nothing, so that the sender can finish and be told. */
  private byte[] assemble(Framedata first) throws IOException {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    String refusal = null;
    long charged = 0;
    try {
      for (Framedata frame = first; ; frame = nextData(true)) {
        int size = frame.getPayloadData().remaining();
        refusal = refusal != null ? refusal : quota.refuses(charged + size);
        refusal = refusal != null ? refusal : quota.charge(size);
        if (refusal == null) {
          charged += size;
          message.writeBytes(payload(frame));
        } else {
          quota.refund(charged);
          charged = 0;
          message = new ByteArrayOutputStream(0);
        }
        if (frame.isFin()) {
          break;
        }
      }
    } finally {
      quota.refund(charged);
    }
    if (refusal != null) {
      throw new Refusal.Oversized(refusal);
    }
    return message.toByteArray();
  }

  private static byte[] payload(Framedata frame) {
    ByteBuffer data = frame.getPayloadData();
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    return bytes;
  }

  private Framedata nextData(boolean continuation) throws IOException {
    while (true) {
      while (frames.isEmpty()) {
        readFrames();
      }
      Framedata frame = frames.remove();
      if (frame instanceof CloseFrame close) {
        throw new Refusal(
            close.getMessage().isEmpty() ? "it closed the connection" : close.getMessage());
      } else if (frame.getOpcode() == Opcode.PING) {
        FramedataImpl1 pong = FramedataImpl1.get(Opcode.PONG);
        pong.setPayload(frame.getPayloadData());
        write(pong);
      } else if (frame.getOpcode() != Opcode.PONG) {
        if (continuation != (frame.getOpcode() == Opcode.CONTINUOUS)) {
          throw new Refusal("its fragments are out of order");
        }
        return frame;
      }
    }
  }

  private void readFrames() throws IOException {
    int count = in.read(buffer);
    if (count < 0) {
      throw new EOFException("the connection broke");
    }
    try {
      frames.addAll(decoder.translateFrame(ByteBuffer.wrap(buffer, 0, count)));
    } catch (InvalidDataException | RuntimeException e) {
      throw new Refusal("it sent a frame that is malformed or too large");
    }
    if (count == buffer.length && count < FRAGMENT) {
      buffer = new byte[2 * FRAGMENT];
    }
  }

  /**
   * Tells the other end why, and closes. Only the thread whose turn it is to send may call this.
   */
  public void close(String reason) {
    CloseFrame frame = new CloseFrame();
    frame.setCode(reason.isEmpty() ? CloseFrame.NORMAL : CloseFrame.POLICY_VALIDATION);
    // A control frame holds 125 bytes.
    frame.setReason(reason.substring(0, Math.min(reason.length(), 120)).replaceAll("[^ -~]", "?"));
    try {
      write(frame);
    } catch (IOException ignored) {
      // Then it has gone already.
    }
    close();
  }

  /** Drops the connection at once, from any thread. */
  @Override
  public void close() {
    closeQuietly(socket);
  }

  public static void closeQuietly(Closeable closeable) {
    try {
      closeable.close();
    } catch (IOException ignored) {
      // Nothing more can be done with it either way.
    }
  }

  @Override
  public String toString() {
    return String.valueOf(socket.getRemoteSocketAddress());
  }
}

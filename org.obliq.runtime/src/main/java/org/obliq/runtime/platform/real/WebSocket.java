package org.obliq.runtime.platform.real;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.enums.Opcode;
import org.java_websocket.enums.Role;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.FramedataImpl1;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;

/**
 * An open WebSocket. Its user's threads read and write the socket themselves, so there is no
 * hand-off and no queue: a slow reader holds its writer back.
 */
final class WebSocket implements Connection {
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
  private final Draft_6455 draft = new Draft_6455(List.of(), LARGEST_FRAME);

  /** Writes frames without a mask, as a server does. */
  private final Draft_6455 framing = new Draft_6455();

  private final FrameMasks masks = new FrameMasks();
  private byte[] buffer = new byte[2048];
  private int unread;
  private int filled;
  private int largestFrame;
  private Quota quota;

  /** {@code socket} is the one under any TLS: closing that never blocks. */
  WebSocket(Socket socket, Socket secured, Role role, int largestFrame, Quota quota)
      throws IOException {
    this.socket = socket;
    this.in = secured.getInputStream();
    this.out = secured.getOutputStream();
    this.role = role;
    this.largestFrame = largestFrame;
    this.quota = quota;
    draft.setParseMode(role);
    framing.setParseMode(Role.SERVER);
  }

  /** Lifts the tight limits that hold until the other end has proved itself. */
  void trust(Quota granted) {
    largestFrame = LARGEST_FRAME;
    quota = granted;
  }

  @Override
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
      ByteBuffer bytes = framing.createBinaryFrame(frame);
      if (role == Role.CLIENT) {
        out.write(masks.apply(bytes.array(), bytes.limit()));
      } else {
        out.write(bytes.array(), 0, bytes.limit());
      }
    } finally {
      sending.unlock();
    }
  }

  @Override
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
      Framedata frame = nextFrame();
      if (frame instanceof CloseFrame close) {
        String reason = close.getMessage();
        throw end(close.getCloseCode(), reason.isEmpty() ? "it closed the connection" : reason);
      } else if (frame.getOpcode() == Opcode.PING) {
        FramedataImpl1 pong = FramedataImpl1.get(Opcode.PONG);
        pong.setPayload(frame.getPayloadData());
        write(pong);
      } else if (frame.getOpcode() != Opcode.PONG) {
        if (continuation != (frame.getOpcode() == Opcode.CONTINUOUS)) {
          throw end(CloseFrame.PROTOCOL_ERROR, "its fragments are out of order");
        }
        return frame;
      }
    }
  }

  /** Finds the frame's end itself, since the library does not say whether a frame was masked. */
  private Framedata nextFrame() throws IOException {
    fill(2);
    boolean masked = buffer[unread + 1] < 0;
    if (masked != (role == Role.SERVER)) {
      throw end(CloseFrame.PROTOCOL_ERROR, "a client must mask its frames, and a server must not");
    }
    long length = buffer[unread + 1] & 0x7F;
    int lengthBytes = length == 126 ? Short.BYTES : length == 127 ? Long.BYTES : 0;
    fill(2 + lengthBytes);
    for (int i = 0; i < lengthBytes; i++) {
      length = (i == 0 ? 0 : length << Byte.SIZE) | (buffer[unread + 2 + i] & 0xFF);
    }
    if (length < 0 || length > largestFrame) {
      throw end(CloseFrame.TOOBIG, "a frame is too large");
    }
    int size = 2 + lengthBytes + (masked ? Integer.BYTES : 0) + (int) length;
    fill(size);
    unread += size;
    try {
      return draft.translateFrame(ByteBuffer.wrap(buffer, unread - size, size)).get(0);
    } catch (InvalidDataException e) {
      throw end(e.getCloseCode(), "a frame is malformed");
    } catch (RuntimeException e) {
      throw end(CloseFrame.PROTOCOL_ERROR, "a frame is malformed");
    }
  }

  /** Reads until so many unread bytes are buffered. */
  private void fill(int count) throws IOException {
    if (unread == filled || unread + count > buffer.length) {
      byte[] target = count > buffer.length ? new byte[2 * count] : buffer;
      System.arraycopy(buffer, unread, target, 0, filled - unread);
      buffer = target;
      filled -= unread;
      unread = 0;
    }
    while (filled - unread < count) {
      int read = in.read(buffer, filled, buffer.length - filled);
      if (read < 0) {
        throw new EOFException("the connection broke");
      }
      filled += read;
    }
  }

  /** Answers a close or a violation with a close frame, unless a writer is stuck in the way. */
  private Refusal end(int code, String reason) {
    if (sending.tryLock()) {
      try {
        sendClose(code, reason);
      } finally {
        sending.unlock();
      }
    }
    close();
    return new Refusal(reason);
  }

  private void sendClose(int code, String reason) {
    CloseFrame frame = new CloseFrame();
    frame.setCode(code);
    // A control frame holds 125 bytes.
    frame.setReason(reason.substring(0, Math.min(reason.length(), 120)).replaceAll("[^ -~]", "?"));
    try {
      write(frame);
    } catch (IOException ignored) {
      // Then it has gone already.
    }
  }

  @Override
  public void close(String reason) {
    sendClose(reason.isEmpty() ? CloseFrame.NORMAL : CloseFrame.POLICY_VALIDATION, reason);
    close();
  }

  @Override
  public void close() {
    Closing.quietly(socket);
  }

  @Override
  public String toString() {
    return String.valueOf(socket.getRemoteSocketAddress());
  }
}

package org.obliq.runtime.platform.simulated;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Platform;

/** One end of a connection: a queue that the other end fills. */
final class SimulatedConnection implements Connection {
  private static final long LEAST_LAG_NANOS = 20_000;
  private static final long MOST_LAG_NANOS = 100_000;

  private final SimulatedProcess process;
  private final Simulation simulation;
  private final Quota quota;
  private final Deque<Packet> inbox = new ArrayDeque<>(2);
  private SimulatedConnection other = this;
  private @Nullable Task reader;
  private boolean closed;

  /** Set for an end that counts against a listener's limit. */
  Runnable whenClosed = () -> {};

  /** A message; or else the end, with a reason if it was on purpose. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Packet(
      byte @Nullable [] bytes, @Nullable String reason, long arrival, @Nullable Standing sender) {}

  SimulatedConnection(SimulatedProcess process, Quota quota) {
    this.process = process;
    this.simulation = process.simulation;
    this.quota = quota;
    process.opened.add(this);
  }

  void join(SimulatedConnection far) {
    other = far;
    far.other = this;
  }

  private Task self() throws Refusal {
    Task self = simulation.self();
    if (self == null) {
      throw new Refusal("a thread that Java has started cannot use a simulated connection");
    }
    return self;
  }

  @Override
  public void send(ByteBuffer message) throws IOException {
    Task self = self();
    if (closed) {
      throw new IOException("the connection broke");
    }
    byte[] bytes = new byte[message.remaining()];
    message.duplicate().get(bytes);
    Standing sender = new Standing();
    sender.copy(self.standing);
    long lag =
        LEAST_LAG_NANOS
            + Long.remainderUnsigned(
                Dice.mix(simulation.seed, sender.point()), MOST_LAG_NANOS - LEAST_LAG_NANOS);
    other.deliver(new Packet(bytes, null, simulation.clock.now() + lag, sender));
  }

  private void deliver(Packet packet) {
    if (!closed) {
      inbox.add(packet);
      wakeReader();
    }
  }

  private @Nullable Packet head() {
    return process.reaches(other.process) ? inbox.peek() : null;
  }

  void wakeReader() {
    Packet packet = head();
    Task task = reader;
    if (task != null && (closed || packet != null)) {
      reader = null;
      if (packet != null) {
        adopt(task, packet);
        task.hasMail = true;
      }
      simulation.unpark(task);
    }
  }

  private static void adopt(Task task, Packet packet) {
    task.notBefore = packet.arrival;
    if (packet.sender != null) {
      task.standing.copy(packet.sender);
    }
  }

  @Override
  public byte[] receive() throws IOException {
    Task self = self();
    while (!closed && head() == null) {
      reader = self;
      simulation.park(self, Platform.FOREVER);
    }
    reader = null;
    if (closed) {
      throw new IOException("the connection broke");
    }
    Packet packet = inbox.remove();
    adopt(self, packet);
    if (packet.bytes == null) {
      close();
      throw packet.reason == null
          ? new IOException("the connection broke")
          : new Refusal(packet.reason.isEmpty() ? "it has closed the connection" : packet.reason);
    }
    String refusal = quota.refuses(packet.bytes.length);
    if (refusal != null) {
      throw new Refusal.Oversized(refusal);
    }
    return packet.bytes;
  }

  /** Breaks both ends, and loses what is on its way. */
  void reset() {
    if (other.process != process) {
      other.shut();
      shut();
    }
  }

  @Override
  public void close(String reason) {
    end(reason);
  }

  @Override
  public void close() {
    end(null);
  }

  private void end(@Nullable String reason) {
    if (simulation.self() == null) {
      simulation.post(() -> end(reason));
    } else if (!closed) {
      shut();
      other.deliver(new Packet(null, reason, simulation.clock.now() + LEAST_LAG_NANOS, null));
    }
  }

  private void shut() {
    if (!closed) {
      closed = true;
      inbox.clear();
      process.opened.remove(this);
      whenClosed.run();
      wakeReader();
    }
  }
}

package org.obliq.runtime.platform.simulated;

import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Deadline;
import org.obliq.runtime.platform.Platform;

/** The ports of the simulated machine. They count from 1, where no real site listens. */
final class SimulatedNetwork {
  private static final long REFUSAL_NANOS = 100_000;

  private final Simulation simulation;
  private final List<Port> ports = new ArrayList<>();

  SimulatedNetwork(Simulation simulation) {
    this.simulation = simulation;
  }

  Transport seenBy(SimulatedProcess process, Transport.Settings settings) {
    return new Transport() {
      @Override
      public Listener listen(Address wanted, String protocol, Quota quota, int mostConnections) {
        int number = wanted.port() != 0 ? wanted.port() : ports.size() + 1;
        Port port = new Port(process, number, protocol, quota, mostConnections);
        ports.add(port);
        process.opened.add(port);
        return port;
      }

      @Override
      public Dialled dial(
          Address address, String protocol, Quota quota, byte[] hello, Consumer<Closeable> underWay)
          throws IOException {
        Port port = find(address);
        if (port == null) {
          // A reference in a checkpoint leads to a real site, which is of no use without its name
          // server.
          if (protocol.startsWith("obliq-names")) {
            process.reachOut("the name server at " + address);
          }
          if (simulation.isOpen()) {
            return Bridge.dial(process, settings, address, protocol, quota, hello);
          }
        }
        boolean reached = false;
        try {
          Dialled dialled = connect(process, port, protocol, quota, hello, underWay, settings);
          reached = true;
          return dialled;
        } finally {
          if (!reached) {
            simulation.director.dialFailed();
          }
        }
      }

      @Override
      public boolean isThisMachine(String host) throws IOException {
        return isLoopback(host) || host.equals(InetAddress.getLocalHost().getHostName());
      }
    };
  }

  private static boolean isLoopback(String host) {
    return host.equals(Address.LOOPBACK) || host.equals("localhost") || host.equals("::1");
  }

  /** The latest to have listened there. */
  private @Nullable Port find(Address address) {
    for (int i = ports.size() - 1; i >= 0 && isLoopback(address.host()); i--) {
      if (ports.get(i).number == address.port()) {
        return ports.get(i);
      }
    }
    return null;
  }

  private static Transport.Dialled connect(
      SimulatedProcess from,
      @Nullable Port port,
      String protocol,
      Quota quota,
      byte[] hello,
      Consumer<Closeable> underWay,
      Transport.Settings settings)
      throws IOException {
    if (port == null || port.handler == null || from.resetting || port.owner.resetting) {
      from.sleep(REFUSAL_NANOS);
      throw new ConnectException();
    } else if (!port.protocol.equals(protocol)) {
      throw new Refusal("what listens there does not speak " + protocol);
    }
    SimulatedConnection near = new SimulatedConnection(from, quota);
    port.accept(near, port.handler);
    underWay.accept(near);
    try (Deadline deadline = new Deadline(from, near, settings.patience())) {
      try {
        near.send(ByteBuffer.wrap(hello));
        return new Transport.Dialled(near, ByteBuffer.wrap(near.receive()));
      } catch (IOException e) {
        near.close();
        throw deadline.explain(e);
      }
    }
  }

  private static final class Port implements Listener {
    final SimulatedProcess owner;
    final int number;
    final String protocol;
    @Nullable Handler handler;

    private final Quota quota;
    private final int mostConnections;
    private final Set<SimulatedConnection> accepted = new LinkedHashSet<>();

    Port(SimulatedProcess owner, int number, String protocol, Quota quota, int mostConnections) {
      this.owner = owner;
      this.number = number;
      this.protocol = protocol;
      this.quota = quota;
      this.mostConnections = mostConnections;
    }

    void accept(SimulatedConnection from, Handler served) {
      SimulatedConnection connection = new SimulatedConnection(owner, quota);
      connection.join(from);
      accepted.add(connection);
      connection.whenClosed = () -> accepted.remove(connection);
      owner.start("obliq-visit", Platform.Purpose.VISITS, () -> serve(connection, served));
    }

    private void serve(SimulatedConnection connection, Handler served) {
      try {
        byte[] hello = connection.receive();
        if (accepted.size() > mostConnections) {
          connection.close(Refusal.AT_LIMIT + mostConnections + " connections");
        } else {
          served.serve(new Arrived(connection, hello));
        }
      } catch (IOException e) {
        connection.close();
      }
    }

    @Override
    public Address address() {
      return new Address(Address.LOOPBACK, number);
    }

    @Override
    public void start(Handler served) {
      handler = served;
    }

    @Override
    public void close() {
      handler = null;
      owner.opened.remove(this);
      List.copyOf(accepted).forEach(Connection::close);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Arrived(Connection connection, byte[] hello) implements Listener.Caller {
    @Override
    public void welcome(byte[] welcome) throws IOException {
      connection.send(ByteBuffer.wrap(welcome));
    }
  }
}

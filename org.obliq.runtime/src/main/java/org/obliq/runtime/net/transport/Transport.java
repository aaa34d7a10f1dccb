package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes authenticated connections. Each begins with a hello and a welcome of up to 4,000 bytes. */
public interface Transport {
  /**
   * How a process connects.
   *
   * @param credentials the folder with the secret
   * @param patience the time for a handshake
   * @param sockets makes the unconnected sockets of outgoing connections, if not the usual ones
   */
  record Settings(
      Path credentials, boolean insecure, Duration patience, @Nullable Supplier<Socket> sockets) {}

  /** An open connection, and the welcome with which the other end opened it. */
  record Dialled(Connection connection, ByteBuffer welcome) {}

  /** Binds a port; 0 takes a free one. */
  Listener listen(Address wanted, String protocol, Quota quota, int mostConnections)
      throws IOException;

  /**
   * Connects, and exchanges greetings. {@code underWay} is given what cuts the attempt short.
   *
   * @throws Refusal when either end says no
   */
  Dialled dial(
      Address address, String protocol, Quota quota, byte[] hello, Consumer<Closeable> underWay)
      throws IOException;

  default Dialled dial(Address address, String protocol, Quota quota, byte[] hello)
      throws IOException {
    return dial(address, protocol, quota, hello, unused -> {});
  }

  boolean isThisMachine(String host) throws IOException;
}

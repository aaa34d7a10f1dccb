package org.obliq.runtime.platform.real;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Deadline;

/** Connections as WebSockets over TCP, under TLS when the credentials have a key. */
public final class WebSocketTransport implements Transport {
  private final Credentials credentials;
  private final Duration patience;
  private final @Nullable Supplier<Socket> sockets;

  /** {@code patience} is the time for a handshake. */
  public WebSocketTransport(Credentials credentials, Duration patience) {
    this(credentials, patience, null);
  }

  /** {@code sockets} makes the unconnected sockets of outgoing connections. */
  public WebSocketTransport(
      Credentials credentials, Duration patience, @Nullable Supplier<Socket> sockets) {
    this.credentials = credentials;
    this.patience = patience;
    this.sockets = sockets;
  }

  @Override
  public Listener listen(Address wanted, String protocol, Quota quota, int mostConnections)
      throws IOException {
    return new WebSocketListener(
        wanted,
        new WebSocketListener.Settings(protocol, credentials, quota, mostConnections, patience));
  }

  @Override
  public Dialled dial(
      Address address, String protocol, Quota quota, byte[] hello, Consumer<Closeable> underWay)
      throws IOException {
    InetAddress[] hosts = InetAddress.getAllByName(address.host());
    for (int i = 0; ; i++) {
      credentials.checkExposure(hosts[i]);
      Socket socket = sockets != null ? sockets.get() : new Socket(Proxy.NO_PROXY);
      underWay.accept(socket);
      try (Deadline deadline = new Deadline(RealPlatform.INSTANCE, socket, patience)) {
        try {
          socket.connect(new InetSocketAddress(hosts[i], address.port()));
          configure(socket, patience);
          Handshake handshake = Handshake.asClient(socket, address, protocol, credentials, quota);
          handshake.sendSigned("client", hello);
          return new Dialled(
              handshake.connection(), ByteBuffer.wrap(handshake.receiveSigned("server")));
        } catch (IOException e) {
          Closing.quietly(socket);
          IOException cause = deadline.explain(e);
          if (!(cause instanceof SocketException) || i == hosts.length - 1) {
            throw cause instanceof SSLException tls ? explain(tls) : cause;
          }
        }
      }
    }
  }

  /** TLS reports a connection that was cut as a failed handshake too, but only that one heals. */
  private static IOException explain(SSLException failed) {
    boolean cut =
        failed.getCause() instanceof IOException cause && !(cause instanceof SSLException);
    return cut
        ? new EOFException(Handshake.BROKE)
        : new Refusal("TLS failed, so the two ends do not have the same key");
  }

  /**
   * Keep-alives find the one connection that a router has forgotten while the others still work.
   */
  static void configure(Socket socket, Duration patience) throws IOException {
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      int seconds = (int) Math.max(1, Math.min(patience.toSeconds(), TimeUnit.HOURS.toSeconds(1)));
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, seconds);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, Math.max(1, seconds / 4));
    }
  }

  @Override
  public boolean isThisMachine(String host) throws IOException {
    InetAddress address = InetAddress.getByName(host);
    return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
  }
}

package org.obliq.runtime.net.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import jdk.net.ExtendedSocketOptions;
import org.obliq.runtime.codec.ByteReader;

/** Opens authenticated connections. */
public final class Dialer {
  private final Credentials credentials;
  private final Quota quota;
  private final Duration patience;
  private final Supplier<Socket> sockets;

  /** An open connection, and what the other end said on opening it. */
  public record Dialed(Connection connection, ByteReader welcome) {}

  /** {@code sockets} makes unconnected sockets. */
  public Dialer(Credentials credentials, Quota quota, Duration patience, Supplier<Socket> sockets) {
    this.credentials = credentials;
    this.quota = quota;
    this.patience = patience;
    this.sockets = sockets;
  }

  /**
   * Connects, and exchanges greetings of at most 4,000 bytes.
   *
   * @throws ConnectException when nothing listens there
   * @throws Refusal when either end says no
   */
  public Dialed dial(Address address, String protocol, byte[] hello) throws IOException {
    InetAddress[] hosts = InetAddress.getAllByName(address.host());
    for (int i = 0; ; i++) {
      try {
        return dial(hosts[i], address, protocol, hello);
      } catch (SocketException e) {
        if (i == hosts.length - 1) {
          throw e;
        }
      }
    }
  }

  private Dialed dial(InetAddress host, Address address, String protocol, byte[] hello)
      throws IOException {
    credentials.checkExposure(host);
    Socket socket = sockets.get();
    try (Deadline deadline = new Deadline(socket, patience)) {
      try {
        socket.connect(new InetSocketAddress(host, address.port()));
        configure(socket, patience);
        Handshake handshake = Handshake.asClient(socket, address, protocol, credentials, quota);
        handshake.sendSigned("client", hello);
        return new Dialed(
            handshake.connection(), new ByteReader(handshake.receiveSigned("server")));
      } catch (IOException e) {
        Connection.closeQuietly(socket);
        throw deadline.explain(e) instanceof SSLException
            ? new Refusal("TLS failed, so the two ends do not have the same key")
            : deadline.explain(e);
      }
    }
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
}

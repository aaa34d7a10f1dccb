package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.thread.Carriers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts connections, and gives each one that knows the secret a thread of its own. */
public final class Listener implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Listener.class);
  private static final int BACKLOG = 4096;
  private static final int MOST_STRANGERS = 128;
  private static final long STRANGER_GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final ServerSocket server = new ServerSocket();
  private final Settings settings;
  private final Address address;
  private final Set<Socket> admitted = ConcurrentHashMap.newKeySet();

  /**
   * Those that have not yet proved themselves, and when they came. They are bounded apart, and
   * crowd out nobody.
   */
  private final Map<Socket, Long> strangers = new LinkedHashMap<>();

  /** What a listener speaks, whom it lets in, and how many. */
  public record Settings(
      String protocol,
      Credentials credentials,
      Quota quota,
      int mostConnections,
      Duration patience) {}

  /** Serves one connection, which stays open afterwards unless this throws. */
  public interface Handler {
    void serve(Caller caller) throws IOException;
  }

  /** A client that knows the secret, and waits to be welcomed. */
  public static final class Caller {
    private final Handshake handshake;
    private final ByteReader hello;

    private Caller(Handshake handshake, byte[] hello) {
      this.handshake = handshake;
      this.hello = new ByteReader(hello);
    }

    public ByteReader hello() {
      return hello;
    }

    public Connection connection() {
      return handshake.connection();
    }

    /** Completes the handshake. To refuse instead, close the connection with a reason. */
    public void welcome(byte[] welcome) throws IOException {
      handshake.sendSigned("server", welcome);
    }
  }

  /** Binds the port; 0 takes a free one. */
  public Listener(Address wanted, Settings settings) throws IOException {
    this.settings = settings;
    try {
      InetAddress host = InetAddress.getByName(wanted.host());
      settings.credentials.checkExposure(host);
      server.bind(new InetSocketAddress(host, wanted.port()), BACKLOG);
    } catch (IOException e) {
      server.close();
      throw e;
    }
    this.address = new Address(wanted.host(), server.getLocalPort());
  }

  public Address address() {
    return address;
  }

  /** Starts accepting. */
  public void start(Handler handler) {
    Carriers.background(
        "obliq-accept " + address,
        () -> {
          while (!server.isClosed()) {
            accept(handler);
          }
        });
  }

  private void accept(Handler handler) {
    Socket accepted = null;
    try {
      while (!hasRoomForStranger()) {
        Carriers.sleep(5);
      }
      Socket socket = server.accept();
      accepted = socket;
      synchronized (strangers) {
        strangers.put(socket, System.nanoTime());
      }
      Carriers.roomy("obliq-visit", () -> serve(socket, handler));
    } catch (IOException | OutOfMemoryError e) {
      if (accepted != null) {
        Connection.closeQuietly(accepted);
      }
      if (!server.isClosed()) {
        LOG.warn("cannot accept a connection at {}: {}", address, e.getMessage());
        Carriers.sleep(100);
      }
    }
  }

  private boolean hasRoomForStranger() {
    synchronized (strangers) {
      if (strangers.size() >= MOST_STRANGERS) {
        Map.Entry<Socket, Long> oldest = strangers.entrySet().iterator().next();
        if (System.nanoTime() - oldest.getValue() > STRANGER_GRACE_NANOS) {
          Connection.closeQuietly(oldest.getKey());
          strangers.remove(oldest.getKey());
        }
      }
      return strangers.size() < MOST_STRANGERS;
    }
  }

  private void serve(Socket socket, Handler handler) {
    try {
      Caller caller = authenticate(socket);
      if (admit(socket)) {
        handler.serve(caller);
      } else {
        caller
            .connection()
            .close("it is at its limit of " + settings.mostConnections + " connections");
      }
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      LOG.debug(
          "dropped the connection from {}: {}", socket.getRemoteSocketAddress(), e.toString());
      Connection.closeQuietly(socket);
    }
  }

  private Caller authenticate(Socket socket) throws IOException {
    try (Deadline deadline = new Deadline(socket, settings.patience)) {
      try {
        Dialer.configure(socket, settings.patience);
        Handshake handshake = Handshake.asServer(socket, settings.protocol, settings.credentials);
        Caller caller = new Caller(handshake, handshake.receiveSigned("client"));
        handshake.connection().trust(settings.quota);
        return caller;
      } catch (Refusal | SSLException e) {
        LOG.info("refused {}: {}", socket.getRemoteSocketAddress(), e.getMessage());
        throw deadline.explain(e);
      }
    } finally {
      synchronized (strangers) {
        strangers.remove(socket);
      }
    }
  }

  private synchronized boolean admit(Socket socket) {
    admitted.removeIf(Socket::isClosed);
    return !server.isClosed() && admitted.size() < settings.mostConnections && admitted.add(socket);
  }

  /** Stops listening, and drops every connection. */
  @Override
  public synchronized void close() {
    Connection.closeQuietly(server);
    admitted.forEach(Connection::closeQuietly);
  }
}

package org.obliq.runtime.platform.real;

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
import org.obliq.runtime.net.calls.Caller;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Deadline;
import org.obliq.runtime.platform.Platform;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accepts connections, and gives each one that knows the secret a thread of its own. */
final class WebSocketListener implements Listener {
  private static final Logger LOG = LoggerFactory.getLogger(WebSocketListener.class);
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
  record Settings(
      String protocol,
      Credentials credentials,
      Quota quota,
      int mostConnections,
      Duration patience) {}

  private static final class Proven implements Caller {
    private final Handshake handshake;
    private final byte[] hello;

    Proven(Handshake handshake) throws IOException {
      this.handshake = handshake;
      this.hello = handshake.receiveSigned("client");
    }

    @Override
    public byte[] hello() {
      return hello;
    }

    @Override
    public Connection connection() {
      return handshake.connection();
    }

    @Override
    public void welcome(byte[] welcome) throws IOException {
      handshake.sendSigned("server", welcome);
    }
  }

  WebSocketListener(Address wanted, Settings settings) throws IOException {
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

  @Override
  public Address address() {
    return address;
  }

  @Override
  public void start(Handler handler) {
    RealPlatform.INSTANCE.keepDoing(
        "obliq-accept " + address,
        () -> {
          accept(handler);
          return !server.isClosed();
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
      RealPlatform.INSTANCE.start(
          "obliq-visit", Platform.Purpose.VISITS, () -> serve(socket, handler));
    } catch (IOException | OutOfMemoryError e) {
      if (accepted != null) {
        Closing.quietly(accepted);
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
          Closing.quietly(oldest.getKey());
          strangers.remove(oldest.getKey());
        }
      }
      return strangers.size() < MOST_STRANGERS;
    }
  }

  private void serve(Socket socket, Handler handler) {
    boolean served = false;
    try {
      Caller caller = authenticate(socket);
      if (admit(socket)) {
        handler.serve(caller);
        served = true;
      } else {
        caller.connection().close(Refusal.AT_LIMIT + settings.mostConnections + " connections");
      }
    } catch (IOException | RuntimeException | VirtualMachineError e) {
      LOG.debug(
          "dropped the connection from {}: {}", socket.getRemoteSocketAddress(), e.toString());
    } finally {
      if (!served) {
        Closing.quietly(socket);
      }
    }
  }

  private Caller authenticate(Socket socket) throws IOException {
    try (Deadline deadline = new Deadline(RealPlatform.INSTANCE, socket, settings.patience)) {
      try {
        WebSocketTransport.configure(socket, settings.patience);
        Handshake handshake = Handshake.asServer(socket, settings.protocol, settings.credentials);
        Caller caller = new Proven(handshake);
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

  @Override
  public synchronized void close() {
    Closing.quietly(server);
    admitted.forEach(Closing::quietly);
  }
}

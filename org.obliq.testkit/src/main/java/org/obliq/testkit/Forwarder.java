package org.obliq.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Closing;
import org.obliq.runtime.platform.real.Carriers;

/** A forwarded port on loopback in front of a site, at which its connections can be cut. */
public final class Forwarder implements AutoCloseable {
  public final Address inner = new Address(Address.LOOPBACK, Sandbox.freePort());
  public final Address outer = new Address(Address.LOOPBACK, Sandbox.freePort());

  /** How many of the next connections are cut after their first bytes. */
  public final AtomicInteger toCut = new AtomicInteger();

  private final List<Socket> open = new ArrayList<>();
  private ServerSocket server;
  private Thread acceptor;

  public Forwarder() {
    open();
  }

  /** Puts a site behind it. */
  public void front(SiteOptions options) {
    options.network().listen(inner).advertise(outer);
  }

  public void open() {
    try {
      ServerSocket listening =
          new ServerSocket(outer.port(), 100, InetAddress.getLoopbackAddress());
      server = listening;
      acceptor = Carriers.background("forwarder", () -> accept(listening));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void accept(ServerSocket listening) {
    while (!listening.isClosed()) {
      try {
        Socket front = keep(listening.accept());
        if (toCut.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
          try (front) {
            int unused = front.getInputStream().read(new byte[1 << 16]);
          }
        } else {
          Socket back = keep(new Socket(inner.host(), inner.port()));
          Carriers.background("pump", () -> pump(front, back));
          Carriers.background("pump", () -> pump(back, front));
        }
      } catch (IOException ignored) {
        // It has been closed, or the site has.
      }
    }
  }

  private synchronized Socket keep(Socket socket) throws IOException {
    socket.setTcpNoDelay(true);
    open.add(socket);
    return socket;
  }

  private static void pump(Socket from, Socket to) {
    try (from;
        to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException ignored) {
      // Either end has gone.
    }
  }

  /** Refuses new connections, and leaves the others alone. */
  public void refuse() {
    Closing.quietly(server);
    Await.until("the port to close", () -> !acceptor.isAlive());
  }

  /** Also cuts those that are open. */
  @Override
  public void close() {
    refuse();
    synchronized (this) {
      open.forEach(Closing::quietly);
      open.clear();
    }
  }
}

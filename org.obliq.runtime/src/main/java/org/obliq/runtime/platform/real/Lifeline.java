package org.obliq.runtime.platform.real;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.obliq.runtime.net.transport.Closing;

/** A connection on loopback that carries nothing, and so tells each process when the other ends. */
public final class Lifeline implements Closeable {
  private final Socket socket;

  /** Takes one connection. */
  public static final class Port implements Closeable {
    private final ServerSocket server;

    public Port() throws IOException {
      this.server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    public int number() {
      return server.getLocalPort();
    }

    public Lifeline accept() throws IOException {
      try (server) {
        return new Lifeline(server.accept());
      }
    }

    @Override
    public void close() {
      Closing.quietly(server);
    }
  }

  private Lifeline(Socket socket) {
    this.socket = socket;
  }

  public static Lifeline to(int port) throws IOException {
    return new Lifeline(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  /** Gives the other end its one sign. */
  public void tug() throws IOException {
    socket.getOutputStream().write(1);
  }

  /** False if the other end has ended instead. */
  public boolean awaitTug() throws IOException {
    return socket.getInputStream().read() >= 0;
  }

  public void awaitEnd() {
    try {
      socket.getInputStream().readAllBytes();
    } catch (IOException ignored) {
      // A broken connection says the same as a closed one.
    }
  }

  @Override
  public void close() {
    Closing.quietly(socket);
  }
}

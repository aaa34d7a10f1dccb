package org.obliq.runtime.net.transport;

import java.io.Closeable;
import java.io.IOException;

/** A port that accepts connections, and gives each one that knows the secret a thread. */
public interface Listener extends Closeable {
  /** Serves one connection, which stays open afterwards unless this throws. */
  interface Handler {
    void serve(Caller caller) throws IOException;
  }

  /** A client that knows the secret, and waits to be welcomed. */
  interface Caller {
    byte[] hello();

    Connection connection();

    /** Completes the handshake. To refuse instead, close the connection with a reason. */
    void welcome(byte[] welcome) throws IOException;
  }

  Address address();

  /** Starts accepting. */
  void start(Handler handler);

  /** Stops listening, and drops every connection. */
  @Override
  void close();
}

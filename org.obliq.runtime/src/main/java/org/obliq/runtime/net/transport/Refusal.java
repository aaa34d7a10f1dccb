package org.obliq.runtime.net.transport;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.Objects;

/**
 * A "no" from the other end or from our own rules. Unlike a broken connection, trying again is no
 * use.
 */
public class Refusal extends IOException {
  private static final long serialVersionUID = 1;

  public Refusal(String reason) {
    super(reason);
  }

  /** Whether trying again at once would fail in the same way. */
  public static boolean isFinal(Exception cause) {
    return cause instanceof Refusal
        || cause instanceof ConnectException
        || cause instanceof UnknownHostException;
  }

  /** Why a connection failed, without the name of a Java class. */
  public static String describe(IOException cause) {
    if (cause instanceof ConnectException) {
      return "nothing listens there";
    } else if (cause instanceof UnknownHostException) {
      return "there is no such host";
    }
    return Objects.requireNonNullElse(cause.getMessage(), "the connection broke");
  }

  /** A message was dropped for its size. The connection goes on. */
  public static final class Oversized extends Refusal {
    private static final long serialVersionUID = 1;

    Oversized(String reason) {
      super(reason);
    }
  }
}

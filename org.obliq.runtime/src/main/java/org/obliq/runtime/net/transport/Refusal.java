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

  public static final String NO_ANSWER = "it does not answer";

  /** How a reason begins when the other end is busy. The wording is part of the protocol. */
  public static final String AT_LIMIT = "it is at its limit of ";

  /** Likewise, when it is receiving too much at once. */
  static final String TOO_MUCH_QUEUED = "the messages being received are over the limit of ";

  public Refusal(String reason) {
    super(reason);
  }

  /** Whether a reason says that the same request may be taken when there is less to do. */
  public static boolean isOverload(String reason) {
    return reason.startsWith(AT_LIMIT) || reason.startsWith(TOO_MUCH_QUEUED);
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

    public Oversized(String reason) {
      super(reason);
    }
  }
}

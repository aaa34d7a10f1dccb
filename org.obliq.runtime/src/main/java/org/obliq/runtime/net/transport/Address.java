package org.obliq.runtime.net.transport;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host name or IP address, and a port. */
public record Address(String host, int port) {
  public static final String LOOPBACK = "127.0.0.1";
  private static final int LAST_PORT = 65535;

  /** Reads {@code host}, {@code host:port}, {@code :port}, {@code ::1} or {@code [::1]:port}. */
  public static Address parse(String text, int defaultPort) {
    Matcher parts =
        Pattern.compile("(?:\\[([^\\]\\s]+)]|([^:\\[\\]\\s/]*))(?::([0-9]{1,5}))?").matcher(text);
    if (parts.matches()) {
      String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
      int port = parts.group(3) == null ? defaultPort : Integer.parseInt(parts.group(3));
      if (port <= LAST_PORT) {
        return new Address(host.isEmpty() ? LOOPBACK : host, port);
      }
    } else if (text.matches("[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:.]*")) {
      return new Address(text, defaultPort);
    }
    throw new IllegalArgumentException("'" + text + "' is not of the form HOST or HOST:PORT");
  }

  /** Whether this stands for all of the machine's addresses. */
  public boolean isWildcard() {
    return host.equals("0.0.0.0") || host.equals("::");
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}

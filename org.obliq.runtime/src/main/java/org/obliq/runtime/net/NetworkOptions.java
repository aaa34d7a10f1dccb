package org.obliq.runtime.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.value.ExceptionValue;

/** How a site joins the network. By default it listens on a free port of loopback. */
public final class NetworkOptions {
  /** The name server's port, unless OBLIQ_PORT names another. */
  public static final int DEFAULT_PORT = 7327;

  private Address listen = new Address(Address.LOOPBACK, 0);
  private @Nullable Address advertise;
  private @Nullable Path credentials;
  private boolean insecure;
  private Limits limits = Limits.DEFAULT;
  private @Nullable Supplier<Socket> sockets;

  public NetworkOptions listen(Address listen) {
    this.listen = listen;
    return this;
  }

  /**
   * Where other sites reach this one, if not where it listens. Port 0 means the one that it listens
   * on.
   */
  public NetworkOptions advertise(Address advertise) {
    this.advertise = advertise;
    return this;
  }

  /** The folder with the secret and the TLS key, in place of the user's own. */
  public NetworkOptions credentials(Path folder) {
    this.credentials = folder;
    return this;
  }

  /** Allows connections off loopback without TLS. */
  public NetworkOptions insecure(boolean insecure) {
    this.insecure = insecure;
    return this;
  }

  public NetworkOptions limits(Limits limits) {
    this.limits = limits;
    return this;
  }

  /** Makes the unconnected sockets of outgoing connections: for a proxy, or to inject faults. */
  public NetworkOptions sockets(Supplier<Socket> sockets) {
    this.sockets = sockets;
    return this;
  }

  public Address listen() {
    return listen;
  }

  public Limits limits() {
    return limits;
  }

  public static int defaultPort(Map<String, String> environment) {
    String port = environment.getOrDefault("OBLIQ_PORT", "");
    return port.isEmpty() ? DEFAULT_PORT : Address.parse(":" + port, DEFAULT_PORT).port();
  }

  public Credentials loadCredentials(Map<String, String> environment) throws IOException {
    return Credentials.load(transportSettings(environment).credentials(), insecure);
  }

  public Transport.Settings transportSettings(Map<String, String> environment) {
    return new Transport.Settings(
        credentials != null ? credentials : Credentials.defaultFolder(environment),
        insecure,
        limits.failureTime(),
        sockets);
  }

  /**
   * The host that other sites are told. For a site that listens everywhere, it is the machine's
   * name.
   */
  public String advertisedHost() {
    if (advertise != null) {
      return advertise.host();
    }
    try {
      return listen.isWildcard() ? InetAddress.getLocalHost().getHostName() : listen.host();
    } catch (UnknownHostException e) {
      throw ExceptionValue.NET_FAILURE.because("this machine's name is unknown; pass --advertise");
    }
  }

  /** What other sites are told, by a site that has bound this port. */
  public Address advertised(int boundPort) {
    return new Address(
        advertisedHost(),
        advertise == null || advertise.port() == 0 ? boundPort : advertise.port());
  }
}

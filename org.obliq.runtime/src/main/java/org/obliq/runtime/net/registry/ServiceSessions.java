package org.obliq.runtime.net.registry;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.names.NameServerSession;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.NameServiceProvider;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Turnstile;

/** What a server text means, and this site's session with each service that it has used. */
final class ServiceSessions {
  private final PeerTable peers;
  private final NetworkOptions options;
  private final Map<String, String> environment;
  private final Map<String, NameService> sessions = new LinkedHashMap<>();
  private final Turnstile opening;
  private boolean closed;

  ServiceSessions(PeerTable peers, NetworkOptions options, Map<String, String> environment) {
    this.peers = peers;
    this.options = options;
    this.environment = environment;
    this.opening = new Turnstile(peers.platform);
  }

  /** For messages: "at host", or "of this machine". */
  String describe(String serverText) {
    String server = serverText.isEmpty() ? configured() : serverText;
    return server.isEmpty() ? "of this machine" : "at " + server;
  }

  private String configured() {
    return environment.getOrDefault("OBLIQ_NAMESERVER", "");
  }

  synchronized boolean knows(String serverText) {
    return serverText.isEmpty()
        || serverText.equals("localhost")
        || serverText.equals(peers.self.address().host())
        || sessions.containsKey(serverText);
  }

  synchronized boolean isClosed() {
    return closed;
  }

  synchronized List<NameService> inUse() {
    return sessions.values().stream().distinct().toList();
  }

  private synchronized @Nullable NameService known(String serverText) throws Refusal {
    if (closed) {
      throw new Refusal("this site has ended");
    }
    return sessions.get(serverText);
  }

  NameService session(String serverText) throws IOException {
    NameService session = known(serverText);
    if (session != null) {
      return session;
    }
    opening.enter();
    try {
      return opened(serverText);
    } catch (IllegalArgumentException e) {
      throw new Refusal(requireNonNull(e.getMessage()));
    } finally {
      opening.leave();
    }
  }

  private NameService opened(String serverText) throws IOException {
    NameService session = known(serverText);
    if (session == null) {
      session = open(serverText);
      synchronized (this) {
        sessions.put(serverText, session);
        if (!closed) {
          return session;
        }
      }
      session.close();
    }
    return session;
  }

  /** This machine's name with no port means the default server, as it did in 1995. */
  private NameService open(String serverText) throws IOException {
    int port = NetworkOptions.defaultPort(environment);
    if (serverText.contains("://")) {
      return provided(serverText);
    } else if (serverText.isEmpty()) {
      return configured().isEmpty()
          ? builtIn(new Address(Address.LOOPBACK, port), true)
          : opened(configured());
    }
    Address address = Address.parse(serverText, 0);
    if (address.port() == 0
        && !serverText.equals(configured())
        && peers.transport.isThisMachine(address.host())) {
      return opened("");
    }
    return builtIn(Address.parse(serverText, port), false);
  }

  private NameService builtIn(Address server, boolean mayHost) {
    Address listen = options.listen();
    Address hosted = listen.isWildcard() ? new Address(listen.host(), server.port()) : server;
    Limits limits = peers.limits;
    return new NameServerSession(
        peers.platform,
        peers.transport,
        peers.quota,
        server,
        peers.self,
        limits.failureTime(),
        mayHost
            ? () ->
                NameServer.start(
                    peers.platform,
                    peers.transport,
                    hosted,
                    limits.connections(),
                    limits.failureTime())
            : null);
  }

  private NameService provided(String serverText) throws IOException {
    for (NameServiceProvider provider :
        ServiceLoader.load(NameServiceProvider.class, ServiceSessions.class.getClassLoader())) {
      if (serverText.startsWith(provider.scheme() + "://")) {
        peers.platform.reachOut("the name server " + serverText);
        return provider.open(
            serverText,
            peers.self,
            options.loadCredentials(environment),
            peers.limits.failureTime());
      }
    }
    throw new Refusal("no module on the class path serves this kind of name server");
  }

  void close() {
    synchronized (this) {
      closed = true;
    }
    inUse().forEach(NameService::close);
  }
}

package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.names.NameServer;
import org.obliq.runtime.net.names.NameServerSession;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.NameServiceProvider;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.value.Engine;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqObject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site's dealings with name services: what a server text means, and what the site has registered.
 */
final class Registry {
  private static final Logger LOG = LoggerFactory.getLogger(Registry.class);

  private final Map<LocalObject, Set<NameService>> announced = new ConcurrentHashMap<>();
  private final Network network;
  private final Map<String, String> environment;
  private final Map<String, NameService> sessions = new HashMap<>();
  private final Map<Located, String> who = Collections.synchronizedMap(new WeakHashMap<>());
  private boolean closed;

  Registry(Network network) {
    this.network = network;
    this.environment = network.site.options().environment();
  }

  void export(String name, String serverText, Located value) {
    // Holding the value here also keeps a surrogate, and so its hold at its owner.
    Runnable unpin = network.exports.pin(value);
    byte[] reference =
        NetworkReference.to(value, network.self).write(new ByteWriter(), null, null).toArray();
    try {
      with(
          serverText,
          names -> {
            names.register(name, reference, unpin);
            return name;
          });
    } catch (Failure failure) {
      unpin.run();
      throw failure;
    }
    who.put(
        value, name + "@" + (serverText.isEmpty() ? network.self.address().host() : serverText));
    network.site.stayAlive();
  }

  Located lookUp(String name, String serverText, boolean engine) {
    NetworkReference reference =
        with(
            serverText,
            names -> {
              byte[] found = names.lookUp(name);
              if (found == null) {
                throw ExceptionValue.NET_FAILURE
                    .because("nothing is registered as " + Literals.text(name))
                    .suggesting(name, names.names().keySet());
              }
              return NetworkReference.read(new ByteReader(found), null, null);
            });
    if (engine != (reference.kind() == NetworkReference.Kind.ENGINE)) {
      throw ExceptionValue.NET_FAILURE.because(
          Literals.text(name)
              + (engine ? " is an object: use net_import" : " is an engine: use net_importEngine"));
    }
    Located found = network.references.resolve(reference);
    if (!(found instanceof ObliqObject || found instanceof Engine)) {
      throw ExceptionValue.NET_FAILURE.because(Literals.text(name) + " is " + found.kind());
    }
    return found;
  }

  /**
   * Tells every name server in use where this site's stable objects are. One that is away is told
   * later.
   */
  void announce() {
    byte[] here = network.self.write(new ByteWriter()).toArray();
    for (LocalObject object : Durables.of(network.site).all()) {
      Set<NameService> told =
          announced.computeIfAbsent(
              object,
              pinned -> {
                network.exports.pin(pinned);
                return ConcurrentHashMap.newKeySet();
              });
      for (NameService names : sessions()) {
        try {
          if (!told.contains(names)) {
            names.register(Durables.nameOf(object.identity()), here, () -> {});
            told.add(names);
          }
        } catch (IOException e) {
          LOG.warn("cannot announce a stable object: {}", Refusal.describe(e));
        }
      }
    }
  }

  /** A stable object at the site that has it open now, or null. */
  @Nullable ObliqObject findDurable(RemoteObject lost) {
    LocalObject own = Durables.of(network.site).find(lost.identity());
    if (own != null) {
      return own;
    }
    Set<String> servers;
    synchronized (this) {
      servers = sessions.isEmpty() ? Set.of("") : Set.copyOf(sessions.keySet());
    }
    for (String server : servers) {
      try {
        byte[] found = session(server).lookUp(Durables.nameOf(lost.identity()));
        SiteAddress owner = found == null ? null : SiteAddress.read(new ByteReader(found));
        if (owner != null && !owner.id().equals(lost.owner().address.id())) {
          return (ObliqObject)
              network.references.resolve(
                  new NetworkReference(
                      NetworkReference.Kind.STABLE_OBJECT,
                      lost.identity(),
                      lost.identity(),
                      owner,
                      0,
                      ""));
        }
      } catch (IOException | MalformedException e) {
        LOG.debug("cannot look for a stable object: {}", e.toString());
      }
    }
    return null;
  }

  private synchronized Set<NameService> sessions() {
    return new HashSet<>(sessions.values());
  }

  String who(Located value) {
    return who.getOrDefault(value, "");
  }

  synchronized boolean knows(String serverText) {
    return serverText.isEmpty()
        || serverText.equals("localhost")
        || serverText.equals(network.self.address().host())
        || sessions.containsKey(serverText);
  }

  <T> T with(String serverText, Network.NameQuery<T> query) {
    String server = serverText.isEmpty() ? configured() : serverText;
    try {
      NameService names = session(serverText);
      // First, so that whoever sees a restarted site's names can also find its stable objects.
      announce();
      return query.ask(names);
    } catch (IOException | MalformedException e) {
      throw ExceptionValue.NET_FAILURE.because(
          "the name server "
              + (server.isEmpty() ? "of this machine" : "at " + server)
              + ": "
              + Peer.describe(e));
    }
  }

  private String configured() {
    return environment.getOrDefault("OBLIQ_NAMESERVER", "");
  }

  private synchronized NameService session(String serverText) throws IOException {
    if (closed) {
      throw new Refusal("this site has ended");
    }
    NameService session = sessions.get(serverText);
    if (session == null) {
      try {
        session = open(serverText);
      } catch (IllegalArgumentException e) {
        throw new Refusal(requireNonNull(e.getMessage()));
      }
      sessions.put(serverText, session);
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
          : session(configured());
    }
    Address address = Address.parse(serverText, 0);
    if (address.port() == 0 && !serverText.equals(configured()) && isThisMachine(address.host())) {
      return session("");
    }
    return builtIn(Address.parse(serverText, port), false);
  }

  private static boolean isThisMachine(String host) throws IOException {
    InetAddress address = InetAddress.getByName(host);
    return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
  }

  private NameService builtIn(Address server, boolean mayHost) {
    Address listen = network.site.options().network().listen();
    Address hosted = listen.isWildcard() ? new Address(listen.host(), server.port()) : server;
    Limits limits = network.limits;
    return new NameServerSession(
        server,
        network.self,
        network.dialer,
        limits.failureTime(),
        mayHost
            ? () ->
                NameServer.start(
                    hosted, network.credentials, limits.connections(), limits.failureTime())
            : null);
  }

  private NameService provided(String serverText) throws IOException {
    for (NameServiceProvider provider :
        ServiceLoader.load(NameServiceProvider.class, Registry.class.getClassLoader())) {
      if (serverText.startsWith(provider.scheme() + "://")) {
        return provider.open(
            serverText, network.self, network.credentials, network.limits.failureTime());
      }
    }
    throw new Refusal("no module on the class path serves this kind of name server");
  }

  synchronized void close() {
    closed = true;
    sessions().forEach(NameService::close);
  }
}

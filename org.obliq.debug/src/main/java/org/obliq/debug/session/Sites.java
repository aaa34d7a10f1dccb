package org.obliq.debug.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.platform.real.WebSocketTransport;

/** The sites that a session has joined, and those that it has found it cannot. */
final class Sites {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** For a site that this session has not launched. */
  static final AgentProtocol.Start RUNNING = new AgentProtocol.Start(false, false);

  /** What the rest of the session does with a connection. */
  interface Host {
    SessionProtocol serviceFor(AgentLink link);

    /** Brings the agent up to date, before any thread runs under it. */
    void prepare(AgentLink link);

    void lost(AgentLink link);
  }

  private final Host host;
  private final ListenerQueue events;
  private final byte[] sessionId = UUID.randomUUID().toString().getBytes(UTF_8);
  private final List<AgentLink> links = new CopyOnWriteArrayList<>();

  /** The ids of the sites that have started, or cannot be debugged. */
  private final Set<String> settled = ConcurrentHashMap.newKeySet();

  private final Set<String> announced = ConcurrentHashMap.newKeySet();
  private final Object joining = new Object();
  private volatile @Nullable Credentials credentials;
  private volatile boolean closed;

  Sites(Host host, ListenerQueue events) {
    this.host = host;
    this.events = events;
  }

  /** In the order in which they joined. */
  List<AgentLink> live() {
    return links.stream().filter(link -> !link.channel.isClosed()).toList();
  }

  @Nullable AgentLink find(SiteRef site) {
    return links.stream()
        .filter(link -> link.site().id().equals(site.id()) && !link.channel.isClosed())
        .findFirst()
        .orElse(null);
  }

  AgentLink require(SiteRef site) {
    AgentLink link = find(site);
    if (link == null) {
      throw new DebugException(
          "the site " + site.name() + (hasEnded(site) ? " has ended" : " is not being debugged"));
    }
    return link;
  }

  boolean hasEnded(SiteRef site) {
    return links.stream()
        .anyMatch(link -> link.site().id().equals(site.id()) && link.channel.isClosed());
  }

  /** Whether a thread has met a site that cannot be debugged. */
  boolean knowsStrangers() {
    return !links.stream()
        .map(link -> link.site().id())
        .collect(Collectors.toSet())
        .containsAll(settled);
  }

  /** Asks all sites at once. Those that fail, or answer null, are left out. */
  <T> Map<AgentLink, T> askAll(Function<AgentLink, CompletableFuture<T>> request) {
    Map<AgentLink, CompletableFuture<T>> pending = new LinkedHashMap<>();
    live().forEach(link -> pending.put(link, request.apply(link)));
    Map<AgentLink, T> answers = new LinkedHashMap<>();
    pending.forEach(
        (link, future) -> {
          try {
            answers.compute(link, (key, none) -> link.await(future));
          } catch (DebugException ignored) {
            // A site that has ended is reported when its connection does, and the others go on.
          }
        });
    return answers;
  }

  void attach(Address address, Credentials secret, AgentProtocol.Start start) throws IOException {
    AgentLink link = connect(address, secret, start.launched());
    if (link != null) {
      start(link, start);
    }
  }

  /** The site's threads do not stop until {@link #start}. Null when this session has it already. */
  @Nullable AgentLink connect(Address address, Credentials secret, boolean launched)
      throws IOException {
    synchronized (joining) {
      credentials = secret;
      Connection connection;
      try {
        connection =
            new WebSocketTransport(secret, PATIENCE)
                .dial(address, AgentProtocol.NAME, Channel.quota(), sessionId)
                .connection();
      } catch (IOException e) {
        if (AgentProtocol.ATTACHED_ALREADY.equals(e.getMessage())) {
          return null;
        }
        throw new IOException("cannot attach to " + address + ": " + Refusal.describe(e), e);
      }
      AgentLink link = new AgentLink(connection, address, launched, events);
      Carriers.background(
          "obliq-debug " + address,
          () -> {
            link.channel.serve(host.serviceFor(link));
            if (links.contains(link) && !closed) {
              host.lost(link);
            }
          });
      try {
        admit(link);
      } catch (DebugException e) {
        link.channel.close();
        throw new IOException("cannot attach to " + address + ": " + e.getMessage(), e);
      }
      return link;
    }
  }

  private void admit(AgentLink link) {
    link.identify();
    links.add(link);
    if (closed) {
      throw new DebugException("the session has ended");
    }
    if (announced.add(link.site().id())) {
      events.post(listener -> listener.siteJoined(link.site().name()));
    }
    host.prepare(link);
  }

  void start(AgentLink link, AgentProtocol.Start start) {
    synchronized (joining) {
      try {
        if (!settled.contains(link.site().id())) {
          link.ask(agent -> agent.start(start));
        }
      } catch (DebugException ignored) {
        // A short program may be over before the answer leaves.
      }
      settled.add(link.site().id());
    }
  }

  /** Attaches to a site if it can be debugged. {@code via}, or else any site, asks it where. */
  @Nullable AgentLink join(SiteRef site, @Nullable AgentLink via) {
    if (!settled.contains(site.id())) {
      synchronized (joining) {
        AgentLink asker = via != null ? via : live().stream().findFirst().orElse(null);
        AgentLink connected = find(site);
        if (connected != null) {
          start(connected, RUNNING);
        } else if (!settled.contains(site.id()) && asker != null) {
          discover(site, asker);
          settled.add(site.id());
        }
      }
    }
    return find(site);
  }

  private void discover(SiteRef site, AgentLink asker) {
    try {
      String address = asker.ask(agent -> agent.locate(site));
      if (!address.isEmpty()) {
        attach(Address.parse(address, 0), requireNonNull(credentials), RUNNING);
      }
    } catch (IOException | DebugException | IllegalArgumentException e) {
      events.post(
          listener ->
              listener.notice(
                  "The site " + site.name() + " cannot be debugged: " + e.getMessage()));
    }
  }

  /** For a simulated run that is given up. The next has sites of the same ids. */
  void forgetAll() {
    List<AgentLink> old = List.copyOf(links);
    links.clear();
    settled.clear();
    old.forEach(link -> link.channel.close());
  }

  void close() {
    closed = true;
    links.forEach(link -> link.channel.close());
  }
}

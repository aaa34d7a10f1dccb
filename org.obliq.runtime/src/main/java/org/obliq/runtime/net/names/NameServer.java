package org.obliq.runtime.net.names;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.platform.real.WebSocketTransport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The built-in name server. A name lives as long as the session that registered it, and a session
 * outlasts a broken connection unless its site is known to have ended.
 */
public final class NameServer implements Closeable {
  static final String PROTOCOL = "obliq-names.v1";

  /** What both ends add to their greetings. The first release added nothing. */
  static final int REVISION = 2;

  static final int REGISTER = 0;
  static final int REGISTER_AGAIN = 1;
  static final int LOOK_UP = 2;
  static final int RENEW = 3;
  static final int NAMES = 4;
  static final int SITES = 5;
  static final int SWAP = 6;

  private static final Logger LOG = LoggerFactory.getLogger(NameServer.class);
  private static final int LARGEST_REQUEST = 1 << 16;
  private static final int LOOKS_PER_PATIENCE = 10;

  private final Platform platform;
  private final Listener listener;
  private final long patience;
  private final long serial;
  private final Map<String, Registration> names = new TreeMap<>();
  private final Set<Session> sessions = new LinkedHashSet<>();
  private final Set<Session> broken = new LinkedHashSet<>();
  private final AtomicLong sessionCount = new AtomicLong();
  private volatile boolean closed;

  private static final class Session {
    final long number;
    final SiteAddress site;
    final Connection connection;

    /** Names of this session that another has taken since it last asked. */
    final Set<String> lost = new LinkedHashSet<>();

    /** Counted in the server's own looks, so that its own stall is held against nobody. */
    int silentLooks;

    Session(long number, SiteAddress site, Connection connection) {
      this.number = number;
      this.site = site;
      this.connection = connection;
    }
  }

  private record Registration(Session session, ByteBuffer reference) {}

  private NameServer(Platform platform, Listener listener, Duration patience) {
    this.platform = platform;
    this.listener = listener;
    this.patience = patience.toNanos();
    this.serial = platform.secretLong();
  }

  /** Starts one in this process. A site that is silent for {@code patience} loses its names. */
  public static NameServer start(
      Address address, Credentials credentials, int mostConnections, Duration patience)
      throws IOException {
    return start(
        RealPlatform.INSTANCE,
        new WebSocketTransport(credentials, patience),
        address,
        mostConnections,
        patience);
  }

  /** Likewise, on any platform. */
  public static NameServer start(
      Platform platform,
      Transport transport,
      Address address,
      int mostConnections,
      Duration patience)
      throws IOException {
    Quota quota = new Quota(LARGEST_REQUEST, (long) LARGEST_REQUEST * mostConnections);
    NameServer server =
        new NameServer(
            platform, transport.listen(address, PROTOCOL, quota, mostConnections), patience);
    server.listener.start(server::serve);
    platform.keepDoing("obliq-name-server", server::expire);
    return server;
  }

  public Address address() {
    return listener.address();
  }

  private void serve(Listener.Caller caller) throws IOException {
    ByteReader hello = new ByteReader(caller.hello());
    Connection connection = caller.connection();
    Session session =
        new Session(sessionCount.incrementAndGet(), SiteAddress.read(hello), connection);
    boolean mayReturn = false;
    try {
      synchronized (this) {
        sessions.add(session);
      }
      caller.welcome(
          new ByteWriter().count(REVISION).u64(platform.processMark()).u64(serial).toArray());
      LOG.info("{} joined", session.site);
      while (true) {
        connection.send(answer(session, new ByteReader(connection.receive())).view());
      }
    } catch (Refusal e) {
      connection.close(Refusal.describe(e));
    } catch (IOException e) {
      // A site of the first release does not say goodbye, so this is how it ends.
      mayReturn = hello.remaining() > 0;
      throw e;
    } finally {
      disconnected(session, mayReturn);
    }
  }

  private synchronized void disconnected(Session session, boolean mayReturn) {
    if (mayReturn && sessions.contains(session)) {
      broken.add(session);
    } else {
      leave(session);
    }
  }

  private void leave(Session session) {
    session.connection.close();
    broken.remove(session);
    names.values().removeIf(registration -> registration.session == session);
    if (sessions.remove(session)) {
      LOG.info("{} left", session.site);
    }
  }

  private boolean expire() {
    platform.sleep(patience / LOOKS_PER_PATIENCE);
    synchronized (this) {
      for (Session session : List.copyOf(sessions)) {
        if (++session.silentLooks > LOOKS_PER_PATIENCE) {
          leave(session);
        }
      }
    }
    return !closed;
  }

  private synchronized ByteWriter answer(Session session, ByteReader request) throws IOException {
    if (!sessions.contains(session)) {
      throw new IOException("the session has expired");
    }
    session.silentLooks = 0;
    List.copyOf(broken).stream()
        .filter(other -> other.site.hasEnded(platform))
        .forEach(this::leave);
    ByteWriter reply = new ByteWriter();
    int operation = request.u8();
    switch (operation) {
      case REGISTER, REGISTER_AGAIN ->
          register(session, request.string(), request.bytes(), operation == REGISTER);
      case SWAP ->
          reply.bool(
              swap(
                  session,
                  request.string(),
                  request.bytes(),
                  request.bool() ? request.bytes() : null));
      case LOOK_UP -> {
        Registration found = names.get(request.string());
        reply.bool(found != null);
        if (found != null) {
          reply.bytes(ByteReader.of(found.reference).raw(found.reference.limit()));
        }
      }
      case RENEW -> {
        reply.count(session.lost.size());
        session.lost.forEach(reply::string);
        session.lost.clear();
      }
      case NAMES -> {
        reply.count(names.size());
        names.forEach((name, registration) -> registration.session.site.write(reply.string(name)));
      }
      case SITES -> {
        List<SiteAddress> sites = sessions.stream().map(member -> member.site).distinct().toList();
        reply.count(sites.size());
        sites.forEach(site -> site.write(reply));
      }
      default -> throw new MalformedException("its operation is unknown");
    }
    return reply;
  }

  /** A site that registers again after an outage does not push out one that has come since. */
  private void register(Session session, String name, byte[] reference, boolean fresh) {
    Registration old = names.get(name);
    if (old != null && !old.session.site.equals(session.site)) {
      (fresh ? old.session : session).lost.add(name);
      if (!fresh) {
        return;
      }
    }
    session.lost.remove(name);
    // A request may have been held up on a connection that its site has replaced since.
    if (old == null
        || !old.session.site.equals(session.site)
        || old.session.number <= session.number) {
      names.put(name, new Registration(session, ByteBuffer.wrap(reference)));
    } else if (fresh) {
      names.put(name, new Registration(old.session, ByteBuffer.wrap(reference)));
    }
  }

  /** A request that is repeated, because its reply was lost, succeeds again. */
  private boolean swap(Session session, String name, byte[] reference, byte @Nullable [] expected) {
    Registration old = names.get(name);
    if (old != null && old.session.site.hasEnded(platform)) {
      leave(old.session);
      old = null;
    }
    boolean wins =
        old == null
            ? expected == null
            : (expected != null && old.reference.equals(ByteBuffer.wrap(expected)))
                || (old.session != session
                    && old.session.site.equals(session.site)
                    && old.reference.equals(ByteBuffer.wrap(reference)));
    if (wins) {
      register(session, name, reference, true);
    }
    return wins;
  }

  @Override
  public void close() {
    closed = true;
    platform.retire(serial);
    listener.close();
  }
}

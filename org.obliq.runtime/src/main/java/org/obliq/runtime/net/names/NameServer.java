package org.obliq.runtime.net.names;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Deadline;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The built-in name server. A name lives as long as the connection that registered it. */
public final class NameServer implements Closeable {
  static final String PROTOCOL = "obliq-names.v1";
  static final int REGISTER = 0;
  static final int REGISTER_AGAIN = 1;
  static final int LOOK_UP = 2;
  static final int RENEW = 3;
  static final int NAMES = 4;
  static final int SITES = 5;

  private static final Logger LOG = LoggerFactory.getLogger(NameServer.class);
  private static final int LARGEST_REQUEST = 1 << 16;

  private final Listener listener;
  private final Duration patience;
  private final Map<String, Registration> names = new TreeMap<>();
  private final Set<Session> sessions = new LinkedHashSet<>();

  private static final class Session {
    final SiteAddress site;

    /** Names of this session that another has taken since it last asked. */
    final Set<String> lost = new HashSet<>();

    Session(SiteAddress site) {
      this.site = site;
    }
  }

  private record Registration(Session session, ByteBuffer reference) {}

  private NameServer(Listener listener, Duration patience) {
    this.listener = listener;
    this.patience = patience;
  }

  /**
   * Starts one on threads of its own. A site that is silent for {@code patience} loses its names.
   */
  public static NameServer start(
      Address address, Credentials credentials, int mostConnections, Duration patience)
      throws IOException {
    Quota quota = new Quota(LARGEST_REQUEST, (long) LARGEST_REQUEST * mostConnections);
    NameServer server =
        new NameServer(
            new Listener(
                address,
                new Listener.Settings(PROTOCOL, credentials, quota, mostConnections, patience)),
            patience);
    server.listener.start(server::serve);
    return server;
  }

  public Address address() {
    return listener.address();
  }

  private void serve(Listener.Caller caller) throws IOException {
    Session session = new Session(SiteAddress.read(caller.hello()));
    Connection connection = caller.connection();
    caller.welcome(new byte[0]);
    synchronized (this) {
      sessions.add(session);
    }
    LOG.info("{} joined", session.site);
    try {
      while (true) {
        try (Deadline unused = new Deadline(connection, patience)) {
          connection.send(answer(session, new ByteReader(connection.receive())).view());
        }
      }
    } catch (Refusal.Oversized e) {
      connection.close(Refusal.describe(e));
    } finally {
      leave(session);
    }
  }

  private synchronized void leave(Session session) {
    sessions.remove(session);
    names.values().removeIf(registration -> registration.session == session);
    LOG.info("{} left", session.site);
  }

  private synchronized ByteWriter answer(Session session, ByteReader request) {
    ByteWriter reply = new ByteWriter();
    int operation = request.u8();
    switch (operation) {
      case REGISTER, REGISTER_AGAIN ->
          register(session, request.string(), request.bytes(), operation == REGISTER);
      case LOOK_UP -> {
        Registration found = names.get(request.string());
        reply.bool(found != null);
        if (found != null) {
          byte[] reference = new byte[found.reference.limit()];
          found.reference.get(0, reference);
          reply.bytes(reference);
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
    names.put(name, new Registration(session, ByteBuffer.wrap(reference)));
  }

  @Override
  public void close() {
    listener.close();
  }
}

package org.obliq.runtime.net.names;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Deadline;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Turnstile;
import org.obliq.runtime.value.Identity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site's session with a {@link NameServer}. It connects again, and registers again, whenever it
 * must.
 */
public final class NameServerSession implements NameService {
  private static final Logger LOG = LoggerFactory.getLogger(NameServerSession.class);
  private static final int RENEWALS_PER_PATIENCE = 10;
  private static final int RETRIES_PER_PATIENCE = 100;

  /** A server that has restarted knows no names, until each site has tried to renew its own. */
  private static final int RENEWALS_TO_SETTLE = 2;

  private final Platform platform;
  private final Transport transport;
  private final Quota quota;
  private final Address server;
  private final SiteAddress site;
  private final Duration patience;
  private final @Nullable Callable<NameServer> host;
  private final Turnstile turn;
  private final Map<String, Registration> registrations = new LinkedHashMap<>();
  private volatile @Nullable Connection connection;
  private volatile @Nullable NameServer hosted;
  private volatile boolean closed;
  private boolean renewing;

  /** The server last reached. Null also for one of the first release, which does not say. */
  private @Nullable Identity incarnation;

  private long settledAt;
  private @Nullable Long awaySince;

  private record Registration(ByteWriter nameAndReference, Runnable replaced) {
    Registration(String name, byte[] reference, Runnable replaced) {
      this(new ByteWriter().string(name).bytes(reference), replaced);
    }

    ByteWriter as(int operation) {
      return request(operation).raw(nameAndReference.toArray());
    }
  }

  /** Requests that belong together, and can be repeated on a new connection. */
  private interface Exchange<T> {
    T over(Connection open) throws IOException;
  }

  /** With {@code host}, a site that has names starts the server itself when none answers. */
  public NameServerSession(
      Platform platform,
      Transport transport,
      Quota quota,
      Address server,
      SiteAddress site,
      Duration patience,
      @Nullable Callable<NameServer> host) {
    this.platform = platform;
    this.transport = transport;
    this.quota = quota;
    this.server = server;
    this.site = site;
    this.patience = patience;
    this.host = host;
    this.turn = new Turnstile(platform);
    this.settledAt = platform.nanoTime();
  }

  @Override
  public void register(String name, byte[] reference, Runnable replaced) throws IOException {
    Registration registration = new Registration(name, reference, replaced);
    insist(
        true,
        open -> {
          ask(open, registration.as(NameServer.REGISTER));
          return remember(name, registration);
        });
  }

  @Override
  public boolean swap(String name, byte @Nullable [] expected, byte[] reference, Runnable replaced)
      throws IOException {
    Registration registration = new Registration(name, reference, replaced);
    return insist(
        true,
        open -> {
          platform.sleep(expected == null ? settledAt - platform.nanoTime() : 0);
          ByteWriter swap = registration.as(NameServer.SWAP).bool(expected != null);
          boolean won =
              incarnation != null
                  ? ask(open, expected == null ? swap : swap.bytes(expected)).bool()
                  : swapAtFirstRelease(open, name, expected, registration);
          return won && remember(name, registration);
        });
  }

  /** Registering again yields to any other site's name, and a renewal tells whether it had to. */
  private boolean swapAtFirstRelease(
      Connection open, String name, byte @Nullable [] expected, Registration registration)
      throws IOException {
    renew(open);
    if (!Arrays.equals(lookUp(open, name), expected)) {
      return false;
    }
    ask(open, registration.as(expected == null ? NameServer.REGISTER_AGAIN : NameServer.REGISTER));
    return !renew(open).contains(name);
  }

  private boolean remember(String name, Registration registration) {
    forget(name);
    registrations.put(name, registration);
    return true;
  }

  private void forget(String name) {
    Registration old = registrations.remove(name);
    if (old != null) {
      old.replaced.run();
    }
  }

  @Override
  public void update(String name, byte[] reference) {
    turn.enter();
    try {
      Registration old = registrations.get(name);
      if (old != null) {
        Registration changed = new Registration(name, reference, old.replaced);
        registrations.put(name, changed);
        tryOnce(open -> ask(open, changed.as(NameServer.REGISTER_AGAIN)));
      }
    } finally {
      turn.leave();
    }
  }

  @Override
  public byte @Nullable [] lookUp(String name) throws IOException {
    return insist(false, open -> Optional.ofNullable(lookUp(open, name))).orElse(null);
  }

  private byte @Nullable [] lookUp(Connection open, String name) throws IOException {
    ByteReader reply = ask(open, request(NameServer.LOOK_UP).string(name));
    return reply.bool() ? reply.bytes() : null;
  }

  @Override
  public Map<String, SiteAddress> names() throws IOException {
    ByteReader reply = insist(false, open -> ask(open, request(NameServer.NAMES)));
    Map<String, SiteAddress> names = new LinkedHashMap<>();
    for (int left = reply.size(); left > 0; left--) {
      names.put(reply.string(), SiteAddress.read(reply));
    }
    return names;
  }

  @Override
  public List<SiteAddress> sites() throws IOException {
    ByteReader reply = insist(false, open -> ask(open, request(NameServer.SITES)));
    return Stream.generate(() -> SiteAddress.read(reply)).limit(reply.size()).toList();
  }

  private static ByteWriter request(int operation) {
    return new ByteWriter().u8(operation);
  }

  /** Replaces a broken connection, for as long as the server may only be out of reach. */
  private <T> T insist(boolean exporting, Exchange<T> exchange) throws IOException {
    long start = platform.nanoTime();
    turn.enter();
    try {
      while (true) {
        try {
          return attempt(exporting, exchange);
        } catch (IOException e) {
          long now = platform.nanoTime();
          if (isFinal(e)
              || Math.max(now - start, now - requireNonNull(awaySince)) > patience.toNanos()) {
            throw e;
          }
          platform.sleep(patience.toNanos() / RETRIES_PER_PATIENCE);
        }
      }
    } finally {
      turn.leave();
    }
  }

  /** A server that was never there, or has ended, is not waited for. */
  private boolean isFinal(IOException cause) {
    return cause instanceof Refusal
        || ((cause instanceof ConnectException || cause instanceof UnknownHostException)
            && (incarnation == null || platform.hasEnded(incarnation.high(), incarnation.low())));
  }

  private void tryOnce(Exchange<?> exchange) {
    try {
      attempt(false, exchange);
    } catch (IOException | MalformedException e) {
      LOG.debug("the name server at {} is away: {}", server, e.toString());
    }
  }

  /** Whatever goes wrong, a reply may be left unread, and so the connection is of no more use. */
  private <T> T attempt(boolean exporting, Exchange<T> exchange) throws IOException {
    boolean done = false;
    try {
      Connection open = connection;
      T result =
          exchange.over(open != null ? open : connect(exporting || !registrations.isEmpty()));
      awaySince = null;
      done = true;
      return result;
    } finally {
      if (!done) {
        disconnect();
        awaySince = awaySince != null ? awaySince : Long.valueOf(platform.nanoTime());
      }
    }
  }

  private ByteReader ask(Connection open, ByteWriter request) throws IOException {
    try (Deadline deadline = new Deadline(platform, open, patience)) {
      try {
        open.send(request.view());
        return new ByteReader(open.receive());
      } catch (IOException e) {
        throw deadline.explain(e);
      }
    }
  }

  private Connection connect(boolean mayHost) throws IOException {
    Connection open;
    try {
      open = dial();
    } catch (ConnectException e) {
      if (!mayHost || host == null) {
        throw e;
      }
      try {
        hosted = host.call();
        LOG.info("hosting the name server at {}", server);
      } catch (Exception lostTheRace) {
        LOG.debug("cannot host the name server: {}", lostTheRace.toString());
      }
      open = dial();
    }
    if (closed) {
      close();
    }
    for (Registration registration : registrations.values()) {
      ask(open, registration.as(NameServer.REGISTER_AGAIN));
    }
    if (!renewing) {
      platform.keepDoing("obliq-names", this::renewInTime);
      renewing = true;
    }
    return open;
  }

  private Connection dial() throws IOException {
    if (closed) {
      throw new Refusal("the site has ended");
    }
    byte[] hello = site.write(new ByteWriter()).count(NameServer.REVISION).toArray();
    Transport.Dialled dialled = transport.dial(server, NameServer.PROTOCOL, quota, hello);
    connection = dialled.connection();
    ByteReader welcome = ByteReader.of(dialled.welcome());
    Identity reached =
        welcome.remaining() > 0 && welcome.count() >= NameServer.REVISION
            ? welcome.identity()
            : null;
    if (renewing && (reached == null || !reached.equals(incarnation))) {
      settledAt =
          platform.nanoTime() + RENEWALS_TO_SETTLE * patience.toNanos() / RENEWALS_PER_PATIENCE;
    }
    incarnation = reached;
    return dialled.connection();
  }

  private boolean renewInTime() {
    platform.sleep(patience.toNanos() / RENEWALS_PER_PATIENCE);
    turn.enter();
    try {
      boolean wasConnected = connection != null;
      tryOnce(this::renew);
      if (wasConnected && connection == null) {
        tryOnce(this::renew);
      }
    } finally {
      turn.leave();
    }
    return !closed;
  }

  /** Gives the names that others have taken. */
  private List<String> renew(Connection open) throws IOException {
    ByteReader reply = ask(open, request(NameServer.RENEW));
    List<String> lost = Stream.generate(reply::string).limit(reply.size()).toList();
    lost.forEach(this::forget);
    return lost;
  }

  private void disconnect() {
    Connection open = connection;
    connection = null;
    if (open != null) {
      open.close();
    }
  }

  @Override
  public void close() {
    closed = true;
    Connection open = connection;
    if (open != null) {
      open.close("");
    }
    NameServer own = hosted;
    if (own != null) {
      own.close();
    }
  }
}

package org.obliq.runtime.net.names;

import java.io.IOException;
import java.net.ConnectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Address;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Deadline;
import org.obliq.runtime.net.transport.Dialer;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Carriers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site's session with a {@link NameServer}. It connects again, and registers again, whenever it
 * must.
 */
public final class NameServerSession implements NameService {
  private static final Logger LOG = LoggerFactory.getLogger(NameServerSession.class);
  private static final int RENEWALS_PER_PATIENCE = 10;

  private final Address server;
  private final SiteAddress site;
  private final Dialer dialer;
  private final Duration patience;
  private final @Nullable Callable<NameServer> host;
  private final ReentrantLock lock = new ReentrantLock();
  private final Map<String, Registration> registrations = new LinkedHashMap<>();
  private volatile @Nullable Connection connection;
  private volatile @Nullable NameServer hosted;
  private volatile boolean closed;
  private boolean renewing;

  private record Registration(ByteWriter nameAndReference, Runnable replaced) {}

  /** With {@code host}, a site that has names starts the server itself when none answers. */
  public NameServerSession(
      Address server,
      SiteAddress site,
      Dialer dialer,
      Duration patience,
      @Nullable Callable<NameServer> host) {
    this.server = server;
    this.site = site;
    this.dialer = dialer;
    this.patience = patience;
    this.host = host;
  }

  @Override
  public void register(String name, byte[] reference, Runnable replaced) throws IOException {
    Registration registration =
        new Registration(new ByteWriter().string(name).bytes(reference), replaced);
    lock.lock();
    try {
      ask(request(NameServer.REGISTER).raw(registration.nameAndReference.toArray()), true);
      forget(name);
      registrations.put(name, registration);
    } finally {
      lock.unlock();
    }
  }

  private void forget(String name) {
    Registration old = registrations.remove(name);
    if (old != null) {
      old.replaced.run();
    }
  }

  @Override
  public byte @Nullable [] lookUp(String name) throws IOException {
    ByteReader reply = ask(request(NameServer.LOOK_UP).string(name), false);
    return reply.bool() ? reply.bytes() : null;
  }

  @Override
  public Map<String, SiteAddress> names() throws IOException {
    ByteReader reply = ask(request(NameServer.NAMES), false);
    Map<String, SiteAddress> names = new LinkedHashMap<>();
    for (int left = reply.size(); left > 0; left--) {
      names.put(reply.string(), SiteAddress.read(reply));
    }
    return names;
  }

  @Override
  public List<SiteAddress> sites() throws IOException {
    ByteReader reply = ask(request(NameServer.SITES), false);
    List<SiteAddress> sites = new ArrayList<>();
    for (int left = reply.size(); left > 0; left--) {
      sites.add(SiteAddress.read(reply));
    }
    return sites;
  }

  private static ByteWriter request(int operation) {
    return new ByteWriter().u8(operation);
  }

  /** Every request can be repeated, so a connection that broke is simply replaced. */
  private ByteReader ask(ByteWriter request, boolean exporting) throws IOException {
    long giveUp = System.nanoTime() + patience.toNanos();
    lock.lock();
    try {
      while (true) {
        try {
          Connection open = connection;
          return exchange(
              open != null ? open : connect(exporting || !registrations.isEmpty()), request);
        } catch (IOException e) {
          disconnect();
          if (Refusal.isFinal(e) || System.nanoTime() - giveUp > 0) {
            throw e;
          }
          Carriers.sleep(20);
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private ByteReader exchange(Connection open, ByteWriter request) throws IOException {
    try (Deadline deadline = new Deadline(open, patience)) {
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
    connection = open;
    if (closed) {
      close();
    }
    for (Registration registration : registrations.values()) {
      exchange(
          open, request(NameServer.REGISTER_AGAIN).raw(registration.nameAndReference.toArray()));
    }
    if (!renewing) {
      renewing = true;
      Carriers.background("obliq-names", this::renewUntilClosed);
    }
    return open;
  }

  private Connection dial() throws IOException {
    if (closed) {
      throw new Refusal("the site has ended");
    }
    return dialer
        .dial(server, NameServer.PROTOCOL, site.write(new ByteWriter()).toArray())
        .connection();
  }

  private void renewUntilClosed() {
    while (!closed) {
      Carriers.sleep(patience.toMillis() / RENEWALS_PER_PATIENCE);
      lock.lock();
      try {
        ByteReader lost = ask(request(NameServer.RENEW), false);
        for (int left = lost.size(); left > 0; left--) {
          forget(lost.string());
        }
      } catch (IOException | MalformedException e) {
        LOG.debug("the name server at {} is away: {}", server, e.toString());
      } finally {
        lock.unlock();
      }
    }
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
    disconnect();
    NameServer own = hosted;
    if (own != null) {
      own.close();
    }
  }
}

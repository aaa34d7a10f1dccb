package org.obliq.runtime.net;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.names.NameService;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Credentials;
import org.obliq.runtime.net.transport.Dialer;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Values;

/**
 * A site's end of the network.
 *
 * <p>Each other site is a {@link Peer}. A thread that calls one takes a {@link Lane} to it for the
 * length of the call, and call-backs come down the same lane ({@link Calls}). Values with state
 * stay in {@link Exports} for as long as some peer's {@link Imports} hold them. The {@link Monitor}
 * notices silence and garbage.
 */
public final class Network {
  static final String PROTOCOL = "obliq-site.v1";

  final Site site;
  final Limits limits;
  final Credentials credentials;
  final Dialer dialer;
  final SiteAddress self;
  final Exports exports = new Exports();
  final CodeStore code;
  final Claims claims = new Claims();
  final Calls calls = new Calls(this);
  final Server server = new Server(this);
  final References references = new References(this);
  final Monitor monitor = new Monitor(this);
  final Moves moves = new Moves(this);
  final Registry registry;
  private final Listener listener;

  /** A peer is known for as long as a lane, a reference or a hold needs it. */
  private final Map<Identity, WeakReference<Peer>> peers = new HashMap<>();

  /** Starts listening. Raises {@code net_failure} if it cannot. */
  public Network(Site site) {
    NetworkOptions options = site.options().network();
    this.site = site;
    this.limits = options.limits();
    this.code = new CodeStore(site);
    Quota quota = new Quota(limits.messageBytes(), limits.queuedBytes());
    try {
      this.credentials = options.loadCredentials(site.options().environment());
      this.listener =
          new Listener(
              options.listen(),
              new Listener.Settings(
                  PROTOCOL, credentials, quota, limits.connections(), limits.failureTime()));
    } catch (IOException e) {
      throw ExceptionValue.NET_FAILURE.because(
          "cannot listen at " + options.listen() + ": " + Refusal.describe(e));
    }
    this.dialer = new Dialer(credentials, quota, limits.failureTime(), options.sockets());
    this.self =
        new SiteAddress(
            Identity.random(), site.name(), options.advertised(listener.address().port()));
    this.registry = new Registry(this);
    listener.start(server::accept);
    monitor.start();
    if (!limits.budget().isZero()) {
      site.threads().enforce(limits.budget());
    }
  }

  public SiteAddress self() {
    return self;
  }

  public Moves moves() {
    return moves;
  }

  Peer peer(SiteAddress address) {
    synchronized (peers) {
      WeakReference<Peer> known = peers.get(address.id());
      Peer peer = known == null ? null : known.get();
      if (peer == null) {
        peer = new Peer(this, address);
        peers.put(address.id(), new WeakReference<>(peer));
      }
      return peer;
    }
  }

  /** For a site that a message merely names: each costs a heartbeat, so their number is bounded. */
  @Nullable Peer peerIfRoom(SiteAddress address) {
    synchronized (peers) {
      return peers.size() < limits.connections() || peers.containsKey(address.id())
          ? peer(address)
          : null;
    }
  }

  List<Peer> peers() {
    synchronized (peers) {
      peers.values().removeIf(peer -> peer.get() == null);
      return peers.values().stream().map(WeakReference::get).filter(Objects::nonNull).toList();
    }
  }

  /** Registers an object or engine, and makes the site serve from then on. */
  public void export(String name, String serverText, Located value) {
    registry.export(name, serverText, value);
  }

  public Located lookUp(String name, String serverText, boolean engine) {
    return registry.lookUp(name, serverText, engine);
  }

  /** Whether a server text means the default name server, or one that this site uses already. */
  public boolean knowsServer(String serverText) {
    return registry.knows(serverText);
  }

  /** Asks a name service, and turns its failure into {@code net_failure}. */
  public <T> T withNames(String serverText, NameQuery<T> query) {
    return registry.with(serverText, query);
  }

  /** A question for a name service. */
  public interface NameQuery<T> {
    T ask(NameService names) throws IOException;
  }

  /** As {@code net_who}. */
  public String who(ObliqThread thread, Located given) {
    Located value = given.whereabouts(thread);
    return value instanceof Surrogate remote
        ? Values.text(remote.ask(thread, Operation.WHO, "", value), "a registration").toString()
        : registry.who(value);
  }

  /** The site that owns a reference, or null when the value is here. Sends no message. */
  public static @Nullable SiteAddress ownerOf(Object value) {
    return value instanceof Located located && located.current() instanceof Surrogate remote
        ? remote.owner().address
        : null;
  }

  /** This site's peers, exports and threads. */
  public SiteStatus status() {
    return SiteStatus.of(this);
  }

  /** Asks another site for its status. */
  public SiteStatus status(SiteAddress other) {
    if (other.equals(self)) {
      return status();
    }
    Peer peer = peer(other);
    try {
      return SiteStatus.read(peer.ask(Message.STATUS.start()));
    } catch (IOException | MalformedException e) {
      throw peer.failure(e);
    }
  }

  /** Asks another site where a debugger can attach to it. Empty when none can. */
  public String debugAddress(SiteAddress other) throws IOException {
    return peer(other).ask(Message.DEBUGGER.start()).string();
  }

  /** For a debugger: what a value's owner exports it under. */
  public static Identity keyOf(Located value) {
    return Exports.keyOf(value);
  }

  /** For this site's debugger: the value here that other sites know by a key. */
  public @Nullable Located exported(Identity key) {
    return exports.find(key);
  }

  public void close() {
    server.drain();
    registry.close();
    listener.close();
    peers().forEach(peer -> peer.cutOff("this site has ended"));
  }
}

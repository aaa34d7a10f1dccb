package org.obliq.runtime.net.peers;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.net.Limits;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Quota;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.Waiters;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;

/** The other sites that this one knows, and the port at which they reach it. */
public final class PeerTable {
  private static final long FAREWELL_NANOS = 200_000_000;

  public final Platform platform;
  public final Limits limits;
  public final Transport transport;
  public final Quota quota;
  public final SiteAddress self;
  final Reception reception;
  private final Listener listener;
  private final Function<Peer, Account> accounts;

  /** A peer is known for as long as a lane, a reference or a hold needs it. */
  private final Map<Identity, Supplier<@Nullable Peer>> known = new LinkedHashMap<>();

  private volatile boolean closed;

  /** Deals with one message that is no ping, and sends one. */
  public interface Responder {
    void answer(Lane lane, Message kind, ByteReader message);
  }

  /** Binds the port. Nobody is let in until {@link #start}. */
  public PeerTable(
      Platform platform,
      String name,
      NetworkOptions options,
      Map<String, String> environment,
      Function<Peer, Account> accounts,
      Responder responder)
      throws IOException {
    this.platform = platform;
    this.limits = options.limits();
    this.accounts = accounts;
    this.quota = new Quota(limits.messageBytes(), limits.queuedBytes());
    this.transport = platform.transport(options.transportSettings(environment));
    this.listener = transport.listen(options.listen(), Hello.PROTOCOL, quota, limits.connections());
    this.self =
        new SiteAddress(
            SiteAddress.newId(platform), name, options.advertised(listener.address().port()));
    this.reception = new Reception(this, responder);
  }

  /** {@code eachTick} runs after every look at the peers. */
  public void start(Runnable eachTick) {
    listener.start(caller -> reception.accept(caller, true));
    platform.keepDoing("obliq-watchdog", new Watchdog(this, eachTick)::round);
  }

  long failureNanos() {
    return limits.failureTime().toNanos();
  }

  public synchronized Peer peer(SiteAddress address) {
    Supplier<@Nullable Peer> entry = known.get(address.id());
    Peer peer = entry == null ? null : entry.get();
    if (peer == null) {
      peer = new Peer(this, address, accounts);
      known.put(address.id(), platform.weakly(peer, null));
    }
    return peer;
  }

  /** For a site that a message merely names: each costs a heartbeat, so their number is bounded. */
  public synchronized @Nullable Peer peerIfRoom(SiteAddress address) {
    return known.size() < limits.connections() || known.containsKey(address.id())
        ? peer(address)
        : null;
  }

  public synchronized List<Peer> all() {
    known.values().removeIf(peer -> peer.get() == null);
    return known.values().stream().map(Supplier::get).filter(Objects::nonNull).toList();
  }

  /** Deals with one message, and sends one. */
  public void answer(Lane lane, ByteReader message) {
    reception.answer(lane, message);
  }

  /** The {@code net_failure} with which this site turns a request down. */
  public Failure refusal(String reason) {
    return Peer.failure(self, reason, Peer.fateOfRefusal(reason));
  }

  boolean isClosed() {
    return closed;
  }

  /**
   * Says goodbye, so that no peer need wait out the failure time, unless one has stopped reading.
   */
  public void close() {
    closed = true;
    platform.retire(self.id().low());
    List<Peer> peers = all();
    List<Lane> lanes = peers.stream().flatMap(peer -> peer.lanes().stream()).toList();
    if (!lanes.isEmpty()) {
      AtomicBoolean said = new AtomicBoolean();
      Waiters closer = new Waiters(platform);
      platform.background(
          "obliq-farewell",
          () -> {
            lanes.forEach(lane -> lane.hangUp(Reception.ENDED));
            said.set(true);
            closer.wakeAll();
          });
      closer.await(FAREWELL_NANOS, said::get);
    }
    listener.close();
    for (Peer peer : peers) {
      peer.cutOff("this site has ended");
      peer.routes.wakeAll();
    }
  }
}

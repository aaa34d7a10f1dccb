package org.obliq.runtime.net.peers;

import java.io.IOException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Connection;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.net.transport.Transport;
import org.obliq.runtime.platform.Platform;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The ways to a new connection with a peer. One is to dial it. When that fails, as it does behind
 * NAT, the heartbeat asks the peer to open a spare connection, which then serves as a dialled one.
 */
final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);

  /** A dial that takes longer than this part of the failure time is in trouble. */
  private static final int SLOW_DIALS_PER_FAILURE_TIME = 20;

  private static final int MOST_SPARES = 4;

  private final Peer peer;
  private final Deque<Connection> spares = new ArrayDeque<>();
  private final Set<Lane> dialling = new LinkedHashSet<>();

  /** Whether the peer has ever come to this site's port. */
  volatile boolean dialledHere;

  /** Whether this site has ever reached the peer at its address. */
  private volatile boolean reached;

  /** The run of attempts without a success, if there is one. */
  private @Nullable Long troubleSince;

  private long lastAttempt;
  private boolean bySpares;

  /** The spare that this site has opened for the peer, and whether it is opening one. */
  private @Nullable Connection offered;

  private boolean offering;

  Routes(Peer peer) {
    this.peer = peer;
  }

  /** Whether the peer may depend on connections that this site opens. */
  boolean isOneWay() {
    return reached && !dialledHere;
  }

  /** Lets a lane hear of spares for as long as it dials. */
  synchronized void enlist(Lane lane) {
    long now = peer.platform.nanoTime();
    if (troubleSince == null
        || (dialling.isEmpty() && now - lastAttempt > peer.peers.failureNanos())) {
      troubleSince = now;
    }
    dialling.add(lane);
  }

  synchronized void discharge(Lane lane) {
    dialling.remove(lane);
    lastAttempt = peer.platform.nanoTime();
  }

  synchronized void wakeAll() {
    dialling.forEach(lane -> lane.changes.wakeAll());
  }

  /** One try, which ends early when the lane closes or a better way opens. */
  Transport.Dialled connect(Lane lane, Hello hello, long nanos) throws IOException {
    PeerTable peers = peer.peers;
    Connection spare = takeSpare();
    DialAttempt attempt = new DialAttempt(lane.changes);
    attempt.start(
        peer.platform,
        () -> {
          if (spare == null) {
            return peers.transport.dial(
                peer.address.address(),
                Hello.PROTOCOL,
                peers.quota,
                hello.toBytes(),
                attempt::using);
          }
          attempt.using(spare);
          spare.send(ByteBuffer.wrap(hello.toBytes()));
          return new Transport.Dialled(spare, ByteBuffer.wrap(spare.receive()));
        });
    lane.changes.await(
        nanos,
        () ->
            attempt.isOver()
                || !lane.isOpen()
                || peers.isClosed()
                || (spare == null && hasSpare()));
    Transport.Dialled dialled = attempt.take();
    synchronized (this) {
      troubleSince = null;
      bySpares = spare != null;
      reached |= spare == null;
    }
    return dialled;
  }

  /**
   * Whether to stop trying before the failure time is up. A refused or broken connection proves
   * nothing, and while the peer has a lane here, neither does a stranger at its address.
   */
  boolean isHopeless(Exception cause) {
    String reason = String.valueOf(cause.getMessage());
    if (reason.equals(Reception.ENDED)
        || (reason.equals(Reception.OTHER_SITE) && (reached || !dialledHere))) {
      peer.markGone();
    }
    boolean mayOffer = !peer.isFirstRelease() && !peer.lanes().isEmpty();
    return peer.checkGone()
        || reason.equals(Reception.UNKNOWN_LANE)
        || Refusal.isOverload(reason)
        || ((cause instanceof Refusal || cause instanceof UnknownHostException)
            && !mayOffer
            && !reached)
        || (peer.isLost() && troubleNanos() > peer.peers.failureNanos());
  }

  private synchronized long troubleNanos() {
    return troubleSince == null ? 0 : peer.platform.nanoTime() - troubleSince;
  }

  synchronized boolean wantsSpare() {
    boolean troubled =
        !dialling.isEmpty()
            && troubleNanos() > peer.peers.failureNanos() / SLOW_DIALS_PER_FAILURE_TIME;
    return spares.isEmpty() && (bySpares || troubled);
  }

  synchronized boolean hasSpare() {
    return !spares.isEmpty();
  }

  private synchronized @Nullable Connection takeSpare() {
    return spares.pollLast();
  }

  /** Keeps a spare that the peer has opened. */
  synchronized void park(Connection spare) {
    spares.add(spare);
    if (spares.size() > MOST_SPARES) {
      spares.remove().close();
    }
    wakeAll();
  }

  synchronized void dropSpares() {
    spares.forEach(Connection::close);
    spares.clear();
    replaceOffer(null);
  }

  private void replaceOffer(@Nullable Connection next) {
    if (offered != null) {
      offered.close();
    }
    offered = next;
  }

  /** Opens a spare for the peer, and another as soon as that one is used. */
  synchronized void offerSpare() {
    if (!offering && !peer.peers.isClosed()) {
      peer.platform.start("obliq-visit", Platform.Purpose.VISITS, this::serveSpare);
      offering = true;
    }
  }

  private void serveSpare() {
    Connection spare = null;
    try {
      spare = openSpare();
      byte[] hello = spare.receive();
      synchronized (this) {
        offered = offered == spare ? null : offered;
      }
      offerSpare();
      peer.peers.reception.accept(new SpareCaller(spare, hello), false);
    } catch (IOException | MalformedException e) {
      LOG.debug("a spare connection to {} has ended: {}", peer.address, e.getMessage());
      if (spare != null) {
        spare.close();
      }
    }
  }

  private Connection openSpare() throws IOException {
    PeerTable peers = peer.peers;
    Connection spare = null;
    try {
      Hello hello = new Hello(peers.self, peer.address.id(), 0, false, 0, Hello.REVISION, true);
      spare =
          peers
              .transport
              .dial(peer.address.address(), Hello.PROTOCOL, peers.quota, hello.toBytes())
              .connection();
      return spare;
    } finally {
      synchronized (this) {
        offering = false;
        replaceOffer(spare);
        if (peers.isClosed()) {
          replaceOffer(null);
        }
      }
    }
  }

  /** The connection is authenticated already, so its greetings are plain messages. */
  @SuppressWarnings("ArrayRecordComponent")
  private record SpareCaller(Connection connection, byte[] hello) implements Listener.Caller {
    @Override
    public void welcome(byte[] welcome) throws IOException {
      connection.send(ByteBuffer.wrap(welcome));
    }
  }
}

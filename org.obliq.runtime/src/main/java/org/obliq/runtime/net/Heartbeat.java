package org.obliq.runtime.net;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.thread.Carriers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pings a peer while this site calls it or holds references to it. The pings and their answers show
 * each side that the other lives, whatever its threads are doing, and carry released references.
 */
final class Heartbeat {
  private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);
  private static final int BEATS_PER_FAILURE_TIME = 10;

  private static final int MOST_LANES_TOLD = 1024;

  private final Peer peer;
  private volatile @Nullable Thread beating;
  private @Nullable Lane lane;

  Heartbeat(Peer peer) {
    this.peer = peer;
  }

  /** Call after anything that makes pings needed. */
  void keepUp() {
    if (beating == null) {
      start();
    }
  }

  private synchronized void start() {
    if (beating == null) {
      beating = Carriers.background("obliq-heartbeat " + peer.address.name(), this::run);
    }
  }

  /** Pings now, as there is much to release. */
  void hurry() {
    LockSupport.unpark(beating);
  }

  private void run() {
    Limits limits = peer.network.limits;
    do {
      if (!peer.imports.hasManyReleases() || peer.isGone()) {
        Carriers.sleep(limits.failureTime().toMillis() / BEATS_PER_FAILURE_TIME);
      }
      beat();
    } while (goesOn(limits));
  }

  private synchronized boolean goesOn(Limits limits) {
    // Cleared first, so that a need which this look misses starts a new thread.
    beating = null;
    boolean hopeless =
        peer.network.site.isClosed()
            || (peer.isGone() && peer.silenceNanos() > limits.lease().toNanos());
    if (peer.isGone() || peer.silenceNanos() > limits.lease().toNanos()) {
      peer.abandoned.clear();
    }
    if (!hopeless
        && (!peer.imports.isSettled()
            || !peer.abandoned.isEmpty()
            || peer.lanes().stream().anyMatch(other -> other.dialed && other != lane))) {
      beating = Thread.currentThread();
      return true;
    } else if (lane != null) {
      lane.hangUp("");
      lane = null;
    }
    return false;
  }

  private void beat() {
    try {
      Lane open = lane != null && lane.isOpen() ? lane : peer.open();
      lane = open;
      peer.imports.holdAgain();
      // Releases that may or may not have arrived are not repeated: a leak is safer than an early
      // collection.
      ByteWriter ping = peer.imports.writeReleases(Message.PING.start());
      List<Long> abandoned = peer.abandoned.stream().limit(MOST_LANES_TOLD).toList();
      ping.count(abandoned.size());
      abandoned.forEach(ping::u64);
      Peer.ask(open, ping);
      abandoned.forEach(peer.abandoned::remove);
    } catch (IOException e) {
      LOG.debug("no heartbeat from {}: {}", peer.address, e.getMessage());
      Carriers.sleep(peer.network.limits.failureTime().toMillis() / BEATS_PER_FAILURE_TIME);
    }
  }
}

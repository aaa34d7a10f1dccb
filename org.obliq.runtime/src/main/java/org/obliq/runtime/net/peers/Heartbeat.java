package org.obliq.runtime.net.peers;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.platform.Waiters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Pings a peer while this site calls it, holds references to it, or is the only one of the two that
 * can dial. The pings and their answers show each side that the other lives, whatever its threads
 * are doing. They carry released references, lanes that were given up, and the wish for a spare.
 */
final class Heartbeat {
  private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);
  private static final int BEATS_PER_FAILURE_TIME = 10;
  private static final int MOST_LANES_TOLD = 1024;

  private final Peer peer;

  /** Lanes given up here. An end that is busy with a call reads nothing, and would never notice. */
  private final Set<Long> abandoned = new LinkedHashSet<>();

  private volatile @Nullable Waiters beating;
  private @Nullable Lane lane;

  Heartbeat(Peer peer) {
    this.peer = peer;
  }

  long periodNanos() {
    return peer.peers.failureNanos() / BEATS_PER_FAILURE_TIME;
  }

  /** Call after anything that makes pings needed. */
  void keepUp(boolean soon) {
    Waiters sleeper = beating;
    if (sleeper == null) {
      start();
    } else if (soon) {
      sleeper.wakeAll();
    }
  }

  private synchronized void start() {
    if (beating == null && !peer.peers.isClosed()) {
      Waiters sleeper = new Waiters(peer.platform);
      peer.platform.keepDoing("obliq-heartbeat " + peer.address.name(), () -> round(sleeper));
      beating = sleeper;
    }
  }

  synchronized void tellAbandoned(long laneId) {
    abandoned.add(laneId);
    keepUp(true);
  }

  private boolean round(Waiters sleeper) {
    sleeper.await(periodNanos(), () -> !peer.isGone() && (peer.account.isUrgent() || hasNews()));
    if (!peer.isGone() && !peer.peers.isClosed()) {
      beat();
    }
    return goesOn(sleeper);
  }

  private synchronized boolean hasNews() {
    return !abandoned.isEmpty();
  }

  private boolean goesOn(Waiters sleeper) {
    Lane last;
    synchronized (this) {
      // Cleared first, so that a need which this look misses starts a new thread.
      beating = null;
      boolean needed = true;
      try {
        needed = isNeeded();
      } finally {
        beating = needed ? sleeper : null;
      }
      if (needed) {
        return true;
      }
      last = lane;
      lane = null;
    }
    if (last != null) {
      last.hangUp("");
    }
    return false;
  }

  private boolean isNeeded() {
    if (peer.isGone() || peer.silenceNanos() > peer.peers.limits.lease().toNanos()) {
      abandoned.clear();
    }
    return !peer.peers.isClosed()
        && !peer.isGone()
        && (!peer.account.isSettled()
            || !abandoned.isEmpty()
            || (peer.routes.isOneWay() && peer.account.isHeld())
            || peer.lanes().stream().anyMatch(other -> other.dialled && other != lane));
  }

  private void beat() {
    Lane open = lane != null && lane.isOpen() ? lane : peer.newLane();
    boolean answered = false;
    try {
      if (open != lane) {
        peer.open(open);
        lane = open;
      }
      // Releases that may or may not have arrived are not repeated: a leak is safer than an early
      // collection.
      ByteWriter ping = peer.account.writeReleases(Message.PING.start());
      List<Long> told;
      synchronized (this) {
        told = abandoned.stream().limit(MOST_LANES_TOLD).toList();
      }
      ping.count(told.size());
      told.forEach(ping::u64);
      ByteReader answer = open.ask(writeState(ping));
      answered = true;
      synchronized (this) {
        told.forEach(abandoned::remove);
      }
      readState(answer);
      peer.account.catchUp();
    } catch (IOException | MalformedException e) {
      LOG.debug("no heartbeat from {}: {}", peer.address, e.getMessage());
      peer.platform.sleep(periodNanos());
    } finally {
      if (!answered) {
        open.close("the heartbeat failed");
      }
    }
  }

  static ByteWriter emptyPing() {
    return Message.PING.start().count(0).count(0);
  }

  /** Acts on a ping from the peer. */
  ByteWriter answer(ByteReader ping) {
    peer.account.readReleases(ping);
    for (int left = ping.size(); left > 0; left--) {
      Lane given = peer.lane(ping.u64());
      if (given != null) {
        given.abandonedThere();
      }
    }
    readState(ping);
    return writeState(Message.ANSWER.start());
  }

  private ByteWriter writeState(ByteWriter out) {
    return out.bool(peer.routes.wantsSpare()).bool(peer.account.isSettled());
  }

  private void readState(ByteReader rest) {
    if (rest.remaining() > 0 && rest.bool()) {
      peer.routes.offerSpare();
    }
    if (rest.remaining() > 0) {
      peer.account.heardOfPeer(rest.bool());
    }
  }
}

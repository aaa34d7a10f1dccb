package org.obliq.runtime.net.peers;

/** Acts on silent peers: fails their calls, and in the end forgets what they hold. */
final class Watchdog {
  private static final int TICKS_PER_FAILURE_TIME = 20;

  private final PeerTable peers;
  private final Runnable eachTick;
  private long lastTick;

  Watchdog(PeerTable peers, Runnable eachTick) {
    this.peers = peers;
    this.eachTick = eachTick;
    this.lastTick = peers.platform.nanoTime();
  }

  boolean round() {
    long failureTime = peers.failureNanos();
    peers.platform.sleep(failureTime / TICKS_PER_FAILURE_TIME);
    long now = peers.platform.nanoTime();
    // When this site itself has stalled, its peers' silence proves nothing.
    boolean stalled = now - lastTick > failureTime / 2;
    for (Peer peer : peers.all()) {
      if (stalled) {
        peer.heard();
      }
      look(peer, failureTime);
    }
    lastTick = now;
    eachTick.run();
    return !peers.isClosed();
  }

  private void look(Peer peer, long failureTime) {
    peer.closeStaleLanes();
    long silence = peer.silenceNanos();
    if (silence > 2 * peer.heartbeat.periodNanos()) {
      peer.checkGone();
    }
    if (silence > failureTime) {
      peer.cutOff("it has not answered for " + peers.limits.failureTime().toMillis() + " ms");
    }
    if (peer.isLost()) {
      peer.reportLoss();
    } else if (!peer.account.isSettled()) {
      // Its thread may have failed to start while the heap was full.
      peer.keepInTouch(false);
    }
    // Even a dead peer gets the failure time, for the references that it handed on to be taken
    // hold of.
    if (silence > (peer.isGone() ? failureTime : peers.limits.lease().toNanos())) {
      peer.account.forfeit();
    }
  }
}

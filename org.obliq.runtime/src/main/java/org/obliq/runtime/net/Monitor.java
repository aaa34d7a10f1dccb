package org.obliq.runtime.net;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.value.Located;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The network's clock: it passes on garbage, and acts on silent peers and on the calls that they
 * left.
 */
final class Monitor {
  private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
  private static final int TICKS_PER_FAILURE_TIME = 20;

  /** More new references than this make the site collect, lest they fill their owners' heaps. */
  private static final long MANY_IMPORTS = 100_000;

  private static final int LONGEST_QUIET_IN_FAILURE_TIMES = 64;

  final ReferenceQueue<Located> garbage = new ReferenceQueue<>();
  final AtomicLong newImports = new AtomicLong();
  private final Network network;
  private WeakReference<Object> collectionSign = new WeakReference<>(new Object());
  private long lastCollection = System.nanoTime();
  private long importsAtCollection;
  private int quietFailureTimes = 1;

  Monitor(Network network) {
    this.network = network;
  }

  void start() {
    Carriers.background("obliq-monitor", this::run);
  }

  private void run() {
    long failureTime = network.limits.failureTime().toNanos();
    long tick = failureTime / TICKS_PER_FAILURE_TIME;
    long last = System.nanoTime();
    while (!network.site.isClosed()) {
      try {
        if (garbage.remove(Math.max(1, TimeUnit.NANOSECONDS.toMillis(tick) / 2))
            instanceof Imports.Import collected) {
          collected.release();
        }
        long now = System.nanoTime();
        if (now - last >= tick) {
          tick(failureTime, now - last > failureTime / 2);
          last = now;
        }
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException | OutOfMemoryError e) {
        LOG.warn("the monitor of {} missed a beat: {}", network.self, e.toString());
      }
    }
  }

  /** When this site itself has {@code stalled}, its peers' silence proves nothing. */
  private void tick(long failureTime, boolean stalled) {
    boolean importing = false;
    for (Peer peer : network.peers()) {
      if (stalled) {
        peer.excuseSilence();
      }
      peer.closeStaleLanes();
      boolean silent = peer.silenceNanos() > failureTime;
      if (silent) {
        peer.cutOff("it has not answered for " + network.limits.failureTime().toMillis() + " ms");
      }
      if (silent && !peer.isGone() && network.exports.heldBy(peer) > 0) {
        peer.suspect();
      }
      if (silent || peer.isGone()) {
        peer.lockHolders.forEach(network.site.threads()::abandon);
        peer.lockHolders.clear();
      }
      // Even a dead peer gets the failure time, for the references that it handed on to be taken
      // hold of.
      if (peer.isGone() ? silent : peer.silenceNanos() > network.limits.lease().toNanos()) {
        network.exports.releaseAll(peer);
      }
      importing |= !peer.isGone() && !peer.imports.isSettled();
    }
    network.server.visits.forEach(Visit::stopIfOrphaned);
    collectIfDue(failureTime, importing);
  }

  /** Only a collection finds dropped references, and an idle site has none of its own accord. */
  private void collectIfDue(long failureTime, boolean importing) {
    long imported = newImports.get() - importsAtCollection;
    if (collectionSign.get() != null) {
      boolean quiet =
          System.nanoTime() - lastCollection > failureTime * (imported > 0 ? 1 : quietFailureTimes);
      if (!importing || !(quiet || imported > MANY_IMPORTS)) {
        return;
      }
      System.gc();
      quietFailureTimes =
          imported > 0 ? 1 : Math.min(2 * quietFailureTimes, LONGEST_QUIET_IN_FAILURE_TIMES);
    }
    collectionSign = new WeakReference<>(new Object());
    lastCollection = System.nanoTime();
    importsAtCollection += imported;
  }
}

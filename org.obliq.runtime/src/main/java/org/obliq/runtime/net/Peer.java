package org.obliq.runtime.net;

import java.io.IOException;
import java.net.ConnectException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Dialer;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Another site: the lanes to and from it, the references that it owns, and whether it is alive. */
final class Peer {
  private static final Logger LOG = LoggerFactory.getLogger(Peer.class);
  private static final int PROBES = 5;

  final Network network;
  final SiteAddress address;
  final Imports imports = new Imports(this);
  final Heartbeat heartbeat = new Heartbeat(this);

  /** Visiting threads of this peer that went home with a mutex still locked. */
  final Set<ThreadHandle> lockHolders = ConcurrentHashMap.newKeySet();

  /** Lanes given up here. An end that is busy with a call reads nothing, and would never notice. */
  final Set<Long> abandoned = ConcurrentHashMap.newKeySet();

  private final Map<Long, Lane> lanes = new ConcurrentHashMap<>();
  private final Deque<Lane> idle = new ArrayDeque<>();
  private final AtomicBoolean probing = new AtomicBoolean();
  private volatile long lastHeard = System.nanoTime();
  private volatile boolean gone;

  Peer(Network network, SiteAddress address) {
    this.network = network;
    this.address = address;
  }

  void heard() {
    lastHeard = System.nanoTime();
    if (gone) {
      gone = false;
    }
  }

  long silenceNanos() {
    return System.nanoTime() - lastHeard;
  }

  /** Counts the silence from now, since until now this site was not listening. */
  void excuseSilence() {
    lastHeard = System.nanoTime();
  }

  /** Whether its port has been found closed, or taken by another site. */
  boolean isGone() {
    return gone;
  }

  /** Lanes that are still connected are left to read what it sent before it ended. */
  private void markGone() {
    gone = true;
    lanes.values().forEach(Lane::stopAwaitingRedial);
  }

  /** Fails all calls to and from it. Later calls try afresh. */
  void cutOff(String reason) {
    if (!lanes.isEmpty()) {
      LOG.info("lost {}: {}", address, reason);
    }
    lanes.values().forEach(lane -> abandon(lane, reason));
  }

  /**
   * A connection from it broke. If its port is closed too, there is no need to wait out the failure
   * time.
   */
  void suspect() {
    if (!network.site.isClosed() && probing.compareAndSet(false, true)) {
      Carriers.background(
          "obliq-probe",
          () -> {
            try {
              // A dying process may still accept, and then reset.
              for (int tries = 0; tries < PROBES && !probe(); tries++) {
                Carriers.sleep(network.limits.failureTime().toMillis() / 100);
              }
            } finally {
              probing.set(false);
            }
          });
    }
  }

  /**
   * Asks for a lane that does not exist, and says whether the answer was clear. It is no sign of
   * life for a lease.
   */
  private boolean probe() {
    try {
      dial(0, false, 0).connection().close();
      return true;
    } catch (IOException e) {
      LOG.debug("probed {}: {}", address, e.getMessage());
      return gone || e instanceof Refusal;
    }
  }

  /** One try at a connection for a lane, which {@code create} may make. */
  Dialer.Dialed dial(long lane, boolean create, long received) throws IOException {
    ByteWriter hello =
        network
            .self
            .write(new ByteWriter())
            .identity(address.id())
            .u64(lane)
            .bool(create)
            .count(received);
    try {
      return network.dialer.dial(address.address(), Network.PROTOCOL, hello.toArray());
    } catch (ConnectException | Refusal e) {
      if (e instanceof ConnectException || Server.OTHER_SITE.equals(e.getMessage())) {
        markGone();
      }
      throw e;
    }
  }

  /** Closes a lane that the peer may take for open, and has the heartbeat tell it so. */
  void abandon(Lane lane, String reason) {
    if (lanes.containsKey(lane.id) && !gone && !network.site.isClosed()) {
      abandoned.add(lane.id);
      heartbeat.keepUp();
    }
    lane.close(reason);
  }

  Collection<Lane> lanes() {
    return lanes.values();
  }

  @Nullable Lane lane(long id) {
    return lanes.get(id);
  }

  /** Adds a lane, unless one has its id. */
  Lane add(Lane lane) {
    return Objects.requireNonNullElse(lanes.putIfAbsent(lane.id, lane), lane);
  }

  void forget(Lane lane) {
    lanes.remove(lane.id, lane);
  }

  /**
   * A new lane. It counts only once it is open, so that older silence cannot cut its dialing short.
   */
  Lane open() throws IOException {
    Lane lane = new Lane(this, ThreadLocalRandom.current().nextLong(), true);
    if (!network.site.isClosed()) {
      lane.dial();
      add(lane);
    }
    if (network.site.isClosed()) {
      lane.close("this site has ended");
      throw new Refusal("this site has ended");
    }
    return lane;
  }

  /** A lane for one call. The one used last is taken first, so that spare ones age and close. */
  Lane take() throws IOException {
    Lane lane;
    synchronized (idle) {
      lane = idle.pollFirst();
    }
    if (lane != null && lane.isOpen() && !isStale(lane)) {
      return lane;
    } else if (lane != null) {
      lane.hangUp("");
    }
    lane = open();
    heartbeat.keepUp();
    return lane;
  }

  void giveBack(Lane lane) {
    lane.idleSince = System.nanoTime();
    synchronized (idle) {
      idle.addFirst(lane);
    }
  }

  /**
   * The other end may forget a lane that has lain for longer, if its connection broke meanwhile.
   */
  private boolean isStale(Lane lane) {
    return System.nanoTime() - lane.idleSince > network.limits.failureTime().toNanos() / 2;
  }

  void closeStaleLanes() {
    List<Lane> stale = new ArrayList<>();
    synchronized (idle) {
      while (!idle.isEmpty() && isStale(idle.getLast())) {
        stale.add(idle.removeLast());
      }
    }
    stale.forEach(lane -> lane.hangUp(""));
  }

  /** One exchange of the runtime's own, which belongs to no Obliq thread. */
  ByteReader ask(ByteWriter question) throws IOException {
    Lane lane = take();
    ByteReader answer = ask(lane, question);
    giveBack(lane);
    return answer;
  }

  static ByteReader ask(Lane lane, ByteWriter question) throws IOException {
    try {
      lane.send(question, null);
      ByteReader answer = lane.receive();
      Message kind = Message.read(answer);
      if (kind != Message.ANSWER) {
        throw new Refusal(kind == Message.REFUSED ? answer.string() : "it answered out of turn");
      }
      return answer;
    } catch (IOException | MalformedException e) {
      lane.hangUp(describe(e));
      throw new Refusal(describe(e));
    }
  }

  Failure failure(Exception cause) {
    return failure(describe(cause));
  }

  Failure failure(String reason) {
    return ExceptionValue.NET_FAILURE.because("the site " + address + ": " + reason);
  }

  static String describe(Exception cause) {
    return cause instanceof IOException failed
        ? Refusal.describe(failed)
        : "a message is malformed: " + cause.getMessage();
  }
}

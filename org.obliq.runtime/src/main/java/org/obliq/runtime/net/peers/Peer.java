package org.obliq.runtime.net.peers;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Another site: the lanes to and from it, and whether it is alive. */
public final class Peer {
  private static final Logger LOG = LoggerFactory.getLogger(Peer.class);

  /** After so much silence it is worth asking the machine whether the process is still there. */
  private static final long QUIET_NANOS = 2_000_000;

  public final PeerTable peers;
  public final SiteAddress address;
  public final Account account;
  final Heartbeat heartbeat = new Heartbeat(this);
  final Routes routes = new Routes(this);
  final Platform platform;

  /** How many lanes have lost their connection. */
  final AtomicInteger mending = new AtomicInteger();

  private final Map<Long, Lane> lanes = new ConcurrentHashMap<>();
  private final Deque<Lane> idle = new ArrayDeque<>();
  private final Map<Object, Runnable> ifLost = new LinkedHashMap<>();

  /** References that were passed on to it, and that it may not hold yet. */
  private final Queue<Collection<?>> lingering = new ConcurrentLinkedQueue<>();

  /** Zero until a connection has been made. */
  private volatile long revision;

  private volatile long lastHeard;
  private volatile boolean gone;

  Peer(PeerTable peers, SiteAddress address, Function<Peer, Account> accounts) {
    this.peers = peers;
    this.platform = peers.platform;
    this.address = address;
    this.lastHeard = platform.nanoTime();
    this.account = accounts.apply(this);
  }

  /** A handshake outweighs whatever made it seem to have ended. */
  void greeted(long itsRevision) {
    revision = itsRevision;
    gone = false;
  }

  /** Whether it speaks only what the first release did. Known once a lane to it is open. */
  public boolean isFirstRelease() {
    return revision < Hello.REVISION;
  }

  /** Also for when this site was not listening, so that the silence proves nothing. */
  void heard() {
    lastHeard = platform.nanoTime();
  }

  public long silenceNanos() {
    return platform.nanoTime() - lastHeard;
  }

  public boolean hasSpokenWithin(long nanos) {
    return revision > 0 && !gone && silenceNanos() <= nanos;
  }

  /** Whether it is known for certain to have ended. */
  public boolean isGone() {
    return gone;
  }

  /** Whether it has ended, or has been silent for the failure time. */
  public boolean isLost() {
    return gone || silenceNanos() > peers.failureNanos();
  }

  /** Like {@link #isGone}, after asking the machine. */
  public boolean checkGone() {
    if (!gone && address.hasEnded(platform)) {
      markGone();
    }
    return gone;
  }

  /** Lanes that are still connected are left to read what it sent before it ended. */
  void markGone() {
    gone = true;
    lanes.values().forEach(Lane::peerGone);
    reportLoss();
  }

  /** Whether a request on an idle lane might go nowhere. A ping first shows that it did not run. */
  boolean isInDoubt() {
    long silence = silenceNanos();
    return gone
        || mending.get() > 0
        || (silence > QUIET_NANOS && (silence > 2 * heartbeat.periodNanos() || checkGone()));
  }

  /** Has something done, once, when it is next found lost. */
  public void ifLost(Object key, Runnable action) {
    synchronized (ifLost) {
      ifLost.put(key, action);
    }
  }

  /** Takes {@link #ifLost} back. */
  public void forgetIfLost(Object key) {
    synchronized (ifLost) {
      ifLost.remove(key);
    }
  }

  void reportLoss() {
    List<Runnable> actions;
    synchronized (ifLost) {
      actions = List.copyOf(ifLost.values());
      ifLost.clear();
    }
    actions.forEach(Runnable::run);
  }

  /** Keeps references alive for the lease, by when any partition that counts has healed. */
  void linger(Collection<?> references) {
    if (!gone && !peers.isClosed()) {
      lingering.add(references);
      platform.after(peers.limits.lease().toNanos(), lingering::poll);
    }
  }

  /** Fails all calls to and from it. Later calls try afresh. */
  void cutOff(String reason) {
    if (!lanes.isEmpty()) {
      LOG.info("lost {}: {}", address, reason);
    }
    lanes.values().forEach(lane -> abandon(lane, reason));
    routes.dropSpares();
  }

  /** Closes a lane that the peer may take for open, and has the heartbeat tell it so. */
  public void abandon(Lane lane, String reason) {
    boolean known = lanes.containsKey(lane.id);
    lane.close(reason);
    if (known && !gone && !peers.isClosed()) {
      heartbeat.tellAbandoned(lane.id);
    }
  }

  /** Call after anything that makes pings needed; with {@code soon}, there is much to release. */
  public void keepInTouch(boolean soon) {
    heartbeat.keepUp(soon);
  }

  public Collection<Lane> lanes() {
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

  /** It counts only once it is open, so that older silence cannot cut its dialling short. */
  void open(Lane lane) throws IOException {
    lane.dial();
    add(lane);
    if (peers.isClosed() || !lane.isOpen()) {
      lane.close("this site has ended");
      throw new Refusal("this site has ended");
    }
    heartbeat.keepUp(false);
  }

  Lane newLane() {
    return new Lane(this, platform.randomLong(), true);
  }

  /** The one used last is taken first, so that spare ones age and close. */
  private @Nullable Lane idleLane() {
    Lane lane;
    synchronized (idle) {
      lane = idle.pollFirst();
    }
    if (lane != null && (!lane.isOpen() || isStale(lane))) {
      lane.hangUp("");
      return null;
    }
    return lane;
  }

  /** A lane for one call, to a peer that was there a moment ago. */
  public Lane take(ObliqThread thread) throws IOException {
    Lane used = idleLane();
    if (used != null && !isInDoubt()) {
      return used;
    }
    Lane lane = used != null ? used : newLane();
    Question.interruptibly(
        thread,
        lane,
        () -> {
          if (used == null) {
            open(lane);
          } else {
            lane.ask(Heartbeat.emptyPing());
          }
          return lane;
        });
    return lane;
  }

  public void giveBack(Lane lane) {
    lane.idleSince = platform.nanoTime();
    synchronized (idle) {
      idle.addFirst(lane);
    }
  }

  /**
   * The other end may forget a lane that has lain for longer, if its connection broke meanwhile.
   */
  private boolean isStale(Lane lane) {
    return platform.nanoTime() - lane.idleSince > peers.failureNanos() / 2;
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

  /** One exchange of the runtime's own. An abort of the thread, if there is one, ends it. */
  public ByteReader ask(@Nullable ObliqThread thread, ByteWriter question) throws IOException {
    Lane used = idleLane();
    return ask(thread, used != null ? used : newLane(), used == null, question);
  }

  /** Shows that the peer is there. Unless {@code patiently}, one failed dial is the end of it. */
  public void ping(ObliqThread thread, boolean patiently) throws IOException {
    Lane used = idleLane();
    Lane lane = used != null ? used : newLane();
    lane.patient = patiently;
    ask(thread, lane, used == null, Heartbeat.emptyPing());
  }

  private ByteReader ask(
      @Nullable ObliqThread thread, Lane lane, boolean fresh, ByteWriter question)
      throws IOException {
    ByteReader answer =
        Question.interruptibly(
            thread,
            lane,
            () -> {
              if (fresh) {
                open(lane);
              }
              return lane.ask(question);
            });
    lane.patient = true;
    giveBack(lane);
    return answer;
  }

  /** A {@code net_failure} for an operation that was not sent. */
  public Failure unreachable(Exception cause) {
    return refused(describe(cause));
  }

  /** Likewise, or for one that the peer has dropped unread. */
  public Failure refused(String reason) {
    return failure(address, reason, fateOfRefusal(reason));
  }

  static Failure.Fate fateOfRefusal(String reason) {
    return Refusal.isOverload(reason) ? Failure.Fate.OVERLOAD : Failure.Fate.NEVER_RAN;
  }

  /** A {@code net_failure} for an operation that was sent. */
  public Failure failure(Exception cause) {
    return failure(address, describe(cause), Failure.Fate.MAY_HAVE_RUN);
  }

  static Failure failure(SiteAddress site, String reason, Failure.Fate fate) {
    return ExceptionValue.NET_FAILURE.because("the site " + site + ": " + reason).withFate(fate);
  }

  public static String describe(Exception cause) {
    return cause instanceof IOException failed
        ? Refusal.describe(failed)
        : "a message is malformed: " + cause.getMessage();
  }
}

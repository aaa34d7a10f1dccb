package org.obliq.runtime.net.site;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.NetworkOptions;
import org.obliq.runtime.net.calls.HopObserver;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.calls.Switchboard;
import org.obliq.runtime.net.mobility.MoveNews;
import org.obliq.runtime.net.mobility.Moves;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.net.references.Exports;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.net.references.ReferenceTable;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.net.registry.Registry;
import org.obliq.runtime.net.registry.StableObjects;
import org.obliq.runtime.net.remote.RemoteValue;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Host;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Values;

/**
 * A site's end of the network.
 *
 * <p>Each other site is a {@link Peer}. A thread that calls one takes a {@link Lane} to it for the
 * length of the call, and call-backs come down the same lane ({@link Caller}). Values with state
 * stay in {@link Exports} for as long as some peer's {@link Imports} hold them.
 */
public final class Network {
  /** What a thread that waits for the end of another site is {@link ObliqThread#waitingFor}. */
  public static final String LOSS = "the loss of a site";

  private static final long LOOK_FOR_LOSS_NANOS = 250_000_000;
  private static final long LAST_CALLS_NANOS = 1_000_000_000;
  private static final long LAST_CALLS_INTERVAL_NANOS = 10_000_000;

  final Host site;
  final PeerTable peers;
  final ReferenceTable references;
  final Switchboard calls;
  final MoveNews news;
  final Moves moves;
  private final Registry registry;

  private final @Nullable HopObserver observer;

  /** Starts listening. Raises {@code net_failure} if it cannot. */
  public Network(
      Host site,
      NetworkOptions options,
      Map<String, String> environment,
      StableObjects stable,
      @Nullable HopObserver observer) {
    this.site = site;

    this.observer = observer;
    this.references = new ReferenceTable(site.platform(), this::surrogate);
    this.calls =
        new Switchboard(
            site,
            options.limits(),
            references,
            observer,
            (caller, thread, operation, name, values) ->
                RequestedWork.perform(this, caller, thread, operation, name, values));
    try {
      this.peers =
          new PeerTable(
              site.platform(),
              site.name(),
              options,
              environment,
              references::newAccount,
              this::answer);
    } catch (IOException e) {
      throw ExceptionValue.NET_FAILURE
          .because("cannot listen at " + options.listen() + ": " + Refusal.describe(e))
          .withFate(Failure.Fate.NEVER_RAN);
    }
    this.registry = new Registry(peers, references, stable, options, environment);
    this.news = new MoveNews(site, calls.caller, references.exports, registry);
    this.moves = new Moves(calls.caller, references.exports, news);
    peers.start(() -> references.collectIfDue(peers));
    if (!options.limits().budget().isZero()) {
      site.threads().enforce(options.limits().budget());
    }
  }

  private Located surrogate(NetworkReference reference, Peer owner) {
    return RemoteValue.of(
        reference, new RemoteValue.Route(owner, calls.caller, registry::findStable));
  }

  private void answer(Lane lane, Message kind, ByteReader message) {
    if (kind == Message.REQUEST) {
      calls.callee.answer(lane, message);
      return;
    }
    ByteWriter answer = Message.ANSWER.start();
    switch (kind) {
      case HOLD -> hold(lane.peer, message, answer);
      case SIGNAL -> answer.bool(calls.callee.signal(lane.peer, message));
      case DEBUGGER -> answer.string(observer == null ? "" : observer.address());
      case STATUS -> status().write(answer);
      case END_CALL -> answer.bool(calls.callee.end(message.count()));
      default -> throw new MalformedException("it is an answer to nothing");
    }
    lane.send(answer);
  }

  private void hold(Peer peer, ByteReader keys, ByteWriter answer) {
    for (int left = keys.size(); left > 0; left--) {
      Located held = references.exports.hold(peer, keys.identity());
      answer.bool(held != null);
      if (held instanceof LocalObject object && object.current() != object) {
        CompletableFuture<?> unused = news.tellLater(peer, List.of(object));
      }
    }
  }

  public SiteAddress self() {
    return peers.self;
  }

  public Moves moves() {
    return moves;
  }

  public Registry registry() {
    return registry;
  }

  /** As {@code net_who}. */
  public String who(ObliqThread thread, Located given) {
    Located value = given.whereabouts(thread);
    return value instanceof RemoteValue remote
        ? Values.text(remote.ask(thread, Operation.WHO, "", value), "a registration").toString()
        : registry.who(value);
  }

  /** The site that owns a reference, or null when the value is here. Sends no message. */
  public static @Nullable SiteAddress ownerOf(Object value) {
    return value instanceof Located located && located.current() instanceof Surrogate remote
        ? remote.owner().address
        : null;
  }

  /** Waits until the site where a value is, however often it moves, has ended or fallen silent. */
  public static void awaitLoss(ObliqThread thread, Located value) {
    while (true) {
      Peer owner = value.current() instanceof Surrogate remote ? remote.owner() : null;
      BooleanSupplier lost =
          () ->
              value.current() instanceof Surrogate remote
                  && (remote.owner().isLost() || remote.owner().checkGone());
      if (owner != null) {
        owner.ifLost(thread, thread::wake);
      }
      try {
        if (thread.await(LOSS, true, LOOK_FOR_LOSS_NANOS, lost)) {
          return;
        }
      } finally {
        if (owner != null) {
          owner.forgetIfLost(thread);
        }
      }
    }
  }

  /** Reads a reference that a checkpoint holds. If its owner has forgotten it, using it fails. */
  public Located restore(NetworkReference reference) {
    return references.restore(reference, peers);
  }

  /** What this site is doing. */
  public SiteStatus status() {
    return SiteStatus.of(this);
  }

  /** Asks another site for its status. */
  public SiteStatus status(ObliqThread thread, SiteAddress other) {
    return ask(thread, other, Message.STATUS.start(), SiteStatus::read);
  }

  /**
   * Has another site abort a call that its status lists, and says whether that was still running.
   */
  public boolean endCall(ObliqThread thread, SiteAddress other, long number) {
    return ask(thread, other, Message.END_CALL.start().count(number), ByteReader::bool);
  }

  private <T> T ask(
      ObliqThread thread, SiteAddress other, ByteWriter question, Function<ByteReader, T> read) {
    Peer peer = peers.peer(other);
    try {
      return read.apply(peer.ask(thread, question));
    } catch (IOException | MalformedException e) {
      throw peer.failure(e);
    }
  }

  /** Asks another site where a debugger can attach to it. Empty when none can. */
  public String debugAddress(SiteAddress other) throws IOException {
    return peers.peer(other).ask(null, Message.DEBUGGER.start()).string();
  }

  /** For a debugger: what a value's owner exports it under. */
  public static Identity keyOf(Located value) {
    return Exports.keyOf(value);
  }

  /** For this site's debugger: the value here that other sites know by a key. */
  public @Nullable Located exported(Identity key) {
    return references.exports.find(key);
  }

  /** Takes no new calls, waits for the others up to the limit, and says how many are left. */
  public int drain() {
    return calls.callee.drain(peers.limits.drain().toNanos());
  }

  public void close() {
    calls.callee.finishRunning(LAST_CALLS_NANOS, LAST_CALLS_INTERVAL_NANOS);
    registry.close();
    peers.close();
  }
}

package org.obliq.runtime.net.references;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.peers.Account;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Located;

/** What a site exports, and the way from the references that arrive to values. */
public final class ReferenceTable {
  static final String FORGOTTEN =
      "it no longer has the value, having taken this reference's holder for dead";

  /** More new references than this make the site collect, lest they fill their owners' heaps. */
  private static final long MANY_IMPORTS = 100_000;

  private static final int LONGEST_QUIET_IN_FAILURE_TIMES = 64;

  public final Exports exports = new Exports();
  private final Platform platform;
  private final Surrogate.Factory surrogates;
  private final AtomicLong newImports = new AtomicLong();
  private Supplier<@Nullable Object> collectionSign;
  private long lastCollection;
  private int quietFailureTimes = 1;

  public ReferenceTable(Platform platform, Surrogate.Factory surrogates) {
    this.platform = platform;
    this.surrogates = surrogates;
    this.collectionSign = platform.weakly(new Object(), null);
    this.lastCollection = platform.nanoTime();
  }

  public Account newAccount(Peer peer) {
    return new Imports(peer, this);
  }

  Located newSurrogate(NetworkReference reference, Peer owner) {
    Located surrogate = surrogates.make(reference, owner);
    surrogate.adopt(reference.identity());
    newImports.incrementAndGet();
    return surrogate;
  }

  /** Those of one message. All are accounted for before any can fail. */
  public List<Located> resolve(ObliqThread thread, List<NetworkReference> references, Lane lane) {
    Peer sender = lane.peer;
    PeerTable peers = sender.peers;
    List<Located> values = new ArrayList<>(references.size());
    Map<Peer, List<Located>> passedOn = new LinkedHashMap<>(0);
    String problem = FORGOTTEN;
    for (NetworkReference reference : references) {
      if (reference.owner().id().equals(peers.self.id())) {
        Located own = exports.find(reference.key());
        if (own != null) {
          values.add(own);
        }
      } else if (reference.owner().id().equals(sender.address.id())) {
        values.add(Imports.from(sender).surrogate(reference, true));
      } else {
        Peer owner = peers.peerIfRoom(reference.owner());
        if (owner == null) {
          problem = Refusal.AT_LIMIT + peers.limits.connections() + " peers";
          continue;
        }
        Located surrogate = Imports.from(owner).surrogate(reference, false);
        passedOn.computeIfAbsent(owner, unused -> new ArrayList<>()).add(surrogate);
        values.add(surrogate);
      }
    }
    // A dead owner fails the use of its reference, not the message that carries it.
    boolean late = false;
    for (Map.Entry<Peer, List<Located>> owned : passedOn.entrySet()) {
      String unheld = Imports.from(owned.getKey()).hold(thread, owned.getValue());
      late |= unheld != null && !unheld.equals(FORGOTTEN) && !owned.getKey().isGone();
    }
    if (late) {
      lane.askToKeep();
    }
    if (values.size() < references.size()) {
      throw peers.refusal(problem);
    }
    return values;
  }

  /** One from a name server, whose owner must answer. */
  public Located resolve(ObliqThread thread, NetworkReference reference, PeerTable peers) {
    if (reference.owner().id().equals(peers.self.id())) {
      Located own = exports.find(reference.key());
      if (own == null) {
        throw peers.refusal(FORGOTTEN);
      }
      return own;
    }
    Peer owner = peers.peer(reference.owner());
    Located surrogate = Imports.from(owner).surrogate(reference, false);
    String problem = Imports.from(owner).hold(thread, List.of(surrogate));
    if (problem != null) {
      thread.poll();
      throw owner.refused(problem);
    }
    return surrogate;
  }

  /** One from a checkpoint. Its owner may be long gone, so nothing waits for that to answer. */
  public Located restore(NetworkReference reference, PeerTable peers) {
    Imports imports = Imports.from(peers.peer(reference.owner()));
    Located surrogate = imports.surrogate(reference, false);
    imports.holdLater(surrogate);
    return surrogate;
  }

  /** Only a collection finds dropped references, and an idle site has none of its own accord. */
  public void collectIfDue(PeerTable peers) {
    long imported = newImports.get();
    if (collectionSign.get() != null) {
      long due = peers.limits.failureTime().toNanos() * (imported > 0 ? 1 : quietFailureTimes);
      if (!(platform.nanoTime() - lastCollection > due || imported > MANY_IMPORTS)
          || peers.all().stream().allMatch(peer -> peer.isGone() || peer.account.isSettled())) {
        return;
      }
      platform.collectGarbage();
      quietFailureTimes =
          imported > 0 ? 1 : Math.min(2 * quietFailureTimes, LONGEST_QUIET_IN_FAILURE_TIMES);
    }
    collectionSign = platform.weakly(new Object(), null);
    lastCollection = platform.nanoTime();
    newImports.addAndGet(-imported);
  }
}

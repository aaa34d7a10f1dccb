package org.obliq.runtime.net.references;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Account;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/**
 * The references that this site has to one peer's values, and the holds that it owes back for them.
 */
public final class Imports implements Account {
  /** So that a ping fits the smallest limit on messages. */
  private static final int BATCH = 2048;

  private final Peer owner;
  private final ReferenceTable references;
  private final Map<Identity, Import> table = new HashMap<>();
  private final Deque<Import> released = new ArrayDeque<>();

  /** References that came from a third site while the owner could not be reached. */
  private final Set<Import> unheld = new LinkedHashSet<>();

  /**
   * Keeps an entry reachable until it has been collected, even when a newer one has its place in
   * the table.
   */
  private final Set<Import> replaced = new HashSet<>();

  /**
   * Whether the peer may have got a hold since it said that it had none. Guarded by the exports.
   */
  boolean granted = true;

  private long settledSince;

  /** Whether some of the unheld have not been tried yet. */
  private boolean restored;

  /** A surrogate, and how many holds the owner has counted for it. */
  private final class Import {
    final Supplier<@Nullable Located> surrogate;
    final Identity key;
    long holds;

    Import(Located surrogate) {
      this.key = Exports.keyOf(surrogate);
      this.surrogate = owner.peers.platform.weakly(surrogate, () -> collected(this));
    }

    @Nullable Located get() {
      return surrogate.get();
    }
  }

  Imports(Peer owner, ReferenceTable references) {
    this.owner = owner;
    this.references = references;
  }

  public static Imports from(Peer owner) {
    return (Imports) owner.account;
  }

  /**
   * The one surrogate for a reference. With {@code held}, the owner has counted a hold for this
   * arrival.
   */
  Located surrogate(NetworkReference reference, boolean held) {
    Located surrogate;
    synchronized (this) {
      Import entry = table.get(reference.key());
      surrogate = entry == null ? null : entry.get();
      if (entry == null || surrogate == null) {
        if (entry != null) {
          replaced.add(entry);
        }
        surrogate = references.newSurrogate(reference, owner);
        entry = new Import(surrogate);
        table.put(entry.key, entry);
      }
      entry.holds += held ? 1 : 0;
    }
    owner.keepInTouch(false);
    return surrogate;
  }

  /**
   * Takes hold of those surrogates that have none yet, which the site that passed them on keeps
   * alive meanwhile. If the owner cannot be reached, the heartbeat goes on trying.
   *
   * @return why not all are held, or null
   */
  @Nullable String hold(@Nullable ObliqThread thread, List<Located> surrogates) {
    List<Import> wanted = new ArrayList<>();
    synchronized (this) {
      for (Located surrogate : surrogates) {
        Import entry = requireNonNull(table.get(Exports.keyOf(surrogate)));
        if (entry.holds == 0) {
          wanted.add(entry);
        }
      }
    }
    try {
      boolean all = true;
      for (int from = 0; from < wanted.size(); from += BATCH) {
        all &= askToHold(thread, wanted.subList(from, Math.min(wanted.size(), from + BATCH)));
      }
      return all ? null : ReferenceTable.FORGOTTEN;
    } catch (IOException | MalformedException e) {
      synchronized (this) {
        wanted.stream().filter(entry -> entry.holds == 0).forEach(unheld::add);
      }
      return Peer.describe(e);
    } finally {
      java.lang.ref.Reference.reachabilityFence(surrogates);
    }
  }

  /** Leaves {@link #hold} to the next heartbeat. */
  void holdLater(Located surrogate) {
    synchronized (this) {
      unheld.add(requireNonNull(table.get(Exports.keyOf(surrogate))));
      restored = true;
    }
    owner.keepInTouch(true);
  }

  private boolean askToHold(@Nullable ObliqThread thread, List<Import> entries) throws IOException {
    ByteWriter question = Message.HOLD.start().count(entries.size());
    entries.forEach(entry -> question.identity(entry.key));
    ByteReader answer = owner.ask(thread, question);
    boolean all = true;
    synchronized (this) {
      for (Import entry : entries) {
        boolean held = answer.bool();
        entry.holds += held ? 1 : 0;
        all &= held;
      }
    }
    return all;
  }

  public synchronized @Nullable Located find(Identity key) {
    Import entry = table.get(key);
    return entry == null ? null : entry.get();
  }

  @Override
  public void catchUp() {
    List<Located> surrogates;
    synchronized (this) {
      surrogates = unheld.stream().map(Import::get).filter(Objects::nonNull).toList();
      unheld.clear();
      restored = false;
    }
    hold(null, surrogates);
  }

  private void collected(Import entry) {
    synchronized (this) {
      if (!table.remove(entry.key, entry)) {
        replaced.remove(entry);
      }
      if (entry.holds > 0 && !owner.isGone()) {
        released.add(entry);
      }
    }
    if (isUrgent()) {
      owner.keepInTouch(true);
    }
  }

  @Override
  public synchronized boolean isUrgent() {
    return restored || released.size() >= BATCH;
  }

  @Override
  public void readReleases(ByteReader ping) {
    for (int left = ping.size(); left > 0; left--) {
      references.exports.release(owner, ping.identity(), ping.count());
    }
  }

  @Override
  public boolean isHeld() {
    return references.exports.heldBy(owner) > 0;
  }

  /** No message is on its way for longer than the lease. */
  @Override
  public void heardOfPeer(boolean settled) {
    long now = owner.peers.platform.nanoTime();
    synchronized (references.exports) {
      if (!settled || granted) {
        granted = !settled;
        settledSince = now;
      } else if (now - settledSince > owner.peers.limits.lease().toNanos()) {
        forfeit();
      }
    }
  }

  @Override
  public void forfeit() {
    references.exports.releaseAll(owner);
  }

  @Override
  public synchronized ByteWriter writeReleases(ByteWriter out) {
    int count = Math.min(BATCH, released.size());
    out.count(count);
    for (int i = 0; i < count; i++) {
      Import entry = released.remove();
      out.identity(entry.key).count(entry.holds);
    }
    return out;
  }

  @Override
  public synchronized boolean isSettled() {
    return table.isEmpty() && replaced.isEmpty() && released.isEmpty();
  }

  public synchronized int size() {
    return table.size();
  }
}

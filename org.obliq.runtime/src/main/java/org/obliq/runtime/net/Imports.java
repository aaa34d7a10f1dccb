package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.lang.ref.WeakReference;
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
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/**
 * The references that this site has to one peer's values, and the holds that it owes back for them.
 */
final class Imports {
  /** So that a ping fits the smallest limit on messages. */
  private static final int BATCH = 2048;

  private final Peer owner;
  private final Map<Identity, Import> table = new HashMap<>();
  private final Deque<Import> released = new ArrayDeque<>();

  /** References that came from a third site while the owner could not be reached. */
  private final Set<Import> unheld = new LinkedHashSet<>();

  /**
   * Keeps an entry reachable until it has been collected, even when a newer one has its place in
   * the table.
   */
  private final Set<Import> replaced = new HashSet<>();

  /** A surrogate, and how many holds the owner has counted for it. */
  final class Import extends WeakReference<Located> {
    private final Identity key;
    private long holds;

    private Import(Located surrogate) {
      super(surrogate, owner.network.monitor.garbage);
      this.key = Exports.keyOf(surrogate);
    }

    /** The surrogate has been collected. */
    void release() {
      collected(this);
    }
  }

  Imports(Peer owner) {
    this.owner = owner;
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
        surrogate = reference.newSurrogate(owner);
        entry = new Import(surrogate);
        table.put(entry.key, entry);
        owner.network.monitor.newImports.incrementAndGet();
      }
      entry.holds += held ? 1 : 0;
    }
    owner.heartbeat.keepUp();
    return surrogate;
  }

  /**
   * Takes hold of those surrogates that have none yet, which the site that passed them on keeps
   * alive meanwhile. If the owner cannot be reached, the heartbeat goes on trying.
   *
   * @return why not all are held, or null
   */
  @Nullable String hold(List<Located> surrogates) {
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
        all &= askToHold(wanted.subList(from, Math.min(wanted.size(), from + BATCH)));
      }
      return all ? null : References.FORGOTTEN;
    } catch (IOException | MalformedException e) {
      synchronized (this) {
        wanted.stream().filter(entry -> entry.holds == 0).forEach(unheld::add);
      }
      return Peer.describe(e);
    } finally {
      java.lang.ref.Reference.reachabilityFence(surrogates);
    }
  }

  private boolean askToHold(List<Import> entries) throws IOException {
    ByteWriter question = Message.HOLD.start().count(entries.size());
    entries.forEach(entry -> question.identity(entry.key));
    ByteReader answer = owner.ask(question);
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

  synchronized @Nullable Located find(Identity key) {
    Import entry = table.get(key);
    return entry == null ? null : entry.get();
  }

  void holdAgain() {
    List<Located> surrogates;
    synchronized (this) {
      surrogates = unheld.stream().map(Import::get).filter(Objects::nonNull).toList();
      unheld.clear();
    }
    hold(surrogates);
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
    if (hasManyReleases()) {
      owner.heartbeat.hurry();
    }
  }

  synchronized boolean hasManyReleases() {
    return released.size() >= BATCH;
  }

  synchronized ByteWriter writeReleases(ByteWriter out) {
    int count = Math.min(BATCH, released.size());
    out.count(count);
    for (int i = 0; i < count; i++) {
      Import entry = released.remove();
      out.identity(entry.key).count(entry.holds);
    }
    return out;
  }

  /** Whether this site neither holds nor owes anything. */
  synchronized boolean isSettled() {
    return table.isEmpty() && replaced.isEmpty() && released.isEmpty();
  }

  synchronized int size() {
    return table.size();
  }
}

package org.obliq.runtime.net.references;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Mobility;

/**
 * The values that other sites refer to. Each peer's holds are counted: one for every time that the
 * reference reached it. It gives them back in a sum, so a reference in flight is never freed early.
 */
public final class Exports {
  /**
   * Changed under the monitor. Every call from another site reads it, and must not queue for that.
   */
  private final Map<Identity, Export> table = new ConcurrentHashMap<>();

  private final Map<Peer, Map<Identity, Long>> holds = new LinkedHashMap<>();

  private static final class Export {
    final Located value;

    /** Peers that hold it, and pins. */
    int keepers;

    Export(Located value) {
      this.value = value;
    }
  }

  /** What a value is exported under: its key, unless it is an object that has moved. */
  public static Identity keyOf(Located value) {
    if (value instanceof Surrogate remote) {
      return remote.key();
    }
    Mobility mobility = value instanceof LocalObject object ? object.mobilityIfAny() : null;
    return mobility == null ? value.identity() : mobility.key;
  }

  public synchronized List<Peer> holders(Located value) {
    return holds.entrySet().stream()
        .filter(held -> held.getValue().containsKey(keyOf(value)))
        .map(Map.Entry::getKey)
        .toList();
  }

  public @Nullable Located find(Identity key) {
    Export export = table.get(key);
    return export == null ? null : export.value;
  }

  /** Keeps a value exported, whoever holds it, until the result is run. */
  public synchronized Runnable pin(Located value) {
    keep(value);
    return () -> drop(keyOf(value));
  }

  private void keep(Located value) {
    table.computeIfAbsent(keyOf(value), key -> new Export(value)).keepers++;
  }

  private synchronized void drop(Identity key) {
    if (--requireNonNull(table.get(key)).keepers == 0) {
      table.remove(key);
    }
  }

  public synchronized void hold(Peer peer, Located value) {
    Imports.from(peer).granted = true;
    if (holds.computeIfAbsent(peer, unused -> new HashMap<>()).merge(keyOf(value), 1L, Long::sum)
        == 1) {
      keep(value);
    }
  }

  /** A hold for a reference that the peer got from a third site. Null if the value is gone. */
  public synchronized @Nullable Located hold(Peer peer, Identity key) {
    Located value = find(key);
    if (value != null) {
      hold(peer, value);
    }
    return value;
  }

  public synchronized void release(Peer peer, Identity key, long count) {
    Map<Identity, Long> held = holds.get(peer);
    if (held != null
        && count > 0
        && held.containsKey(key)
        && held.merge(key, -count, Long::sum) <= 0) {
      held.remove(key);
      drop(key);
      if (held.isEmpty()) {
        holds.remove(peer);
      }
    }
  }

  public synchronized void releaseAll(Peer peer) {
    Map<Identity, Long> held = holds.remove(peer);
    if (held != null) {
      held.keySet().forEach(this::drop);
    }
  }

  public synchronized int size() {
    return table.size();
  }

  public synchronized int heldBy(Peer peer) {
    return holds.getOrDefault(peer, Map.of()).size();
  }
}

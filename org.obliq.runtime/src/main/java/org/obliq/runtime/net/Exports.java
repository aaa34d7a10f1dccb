package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/**
 * The values that other sites refer to. Each peer's holds are counted: one for every time that the
 * reference reached it. It gives them back in a sum, so a reference in flight is never freed early.
 */
final class Exports {
  private final Map<Identity, Export> table = new HashMap<>();
  private final Map<Peer, Map<Identity, Long>> holds = new HashMap<>();

  private static final class Export {
    final Located value;

    /** Peers that hold it, and pins. */
    int keepers;

    Export(Located value) {
      this.value = value;
    }
  }

  synchronized @Nullable Located find(Identity identity) {
    Export export = table.get(identity);
    return export == null ? null : export.value;
  }

  /** Keeps a value exported, whoever holds it, until the result is run. */
  synchronized Runnable pin(Located value) {
    keep(value);
    return () -> drop(value.identity());
  }

  private void keep(Located value) {
    table.computeIfAbsent(value.identity(), identity -> new Export(value)).keepers++;
  }

  private synchronized void drop(Identity identity) {
    if (--requireNonNull(table.get(identity)).keepers == 0) {
      table.remove(identity);
    }
  }

  synchronized void hold(Peer peer, Located value) {
    if (holds
            .computeIfAbsent(peer, unused -> new HashMap<>())
            .merge(value.identity(), 1L, Long::sum)
        == 1) {
      keep(value);
    }
  }

  /** A hold for a reference that the peer got from a third site. False if the value is gone. */
  synchronized boolean hold(Peer peer, Identity identity) {
    Located value = find(identity);
    if (value != null) {
      hold(peer, value);
    }
    return value != null;
  }

  synchronized void release(Peer peer, Identity identity, long count) {
    Map<Identity, Long> held = holds.get(peer);
    if (held != null
        && count > 0
        && held.containsKey(identity)
        && held.merge(identity, -count, Long::sum) <= 0) {
      held.remove(identity);
      drop(identity);
      if (held.isEmpty()) {
        holds.remove(peer);
      }
    }
  }

  synchronized void releaseAll(Peer peer) {
    Map<Identity, Long> held = holds.remove(peer);
    if (held != null) {
      held.keySet().forEach(this::drop);
    }
  }

  synchronized int size() {
    return table.size();
  }

  synchronized int heldBy(Peer peer) {
    return holds.getOrDefault(peer, Map.of()).size();
  }
}

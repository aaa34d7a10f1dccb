package org.obliq.runtime.simulation;

import java.lang.reflect.Field;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.obliq.runtime.Site;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.platform.simulated.SimulatedProcess;

/**
 * Stands in for a site's garbage collector. A workload says which references it has dropped, and
 * this collects each as soon as the runtime does not keep it either.
 */
final class Collector {
  private static final long PERIOD_NANOS = 300_000_000;

  private final Site site;
  private final SimulatedProcess process;
  private final Set<Object> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Object> droppedLately = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean due;

  Collector(Site site) {
    this.site = site;
    this.process = (SimulatedProcess) site.platform();
  }

  /** It gets one period for what is on the dropping thread's stack. */
  void drop(Object value) {
    droppedLately.add(value);
    schedule();
  }

  void dropAll() {
    Set<Object> kept = kept();
    process.collect(value -> !kept.contains(value));
  }

  private void schedule() {
    if (!due && !(dropped.isEmpty() && droppedLately.isEmpty())) {
      due = true;
      process.after(PERIOD_NANOS, this::collect);
    }
  }

  private void collect() {
    due = false;
    Set<Object> kept = kept();
    process.collect(value -> dropped.contains(value) && !kept.contains(value));
    dropped.retainAll(kept);
    dropped.addAll(droppedLately);
    droppedLately.clear();
    schedule();
  }

  /** What messages on their way keep alive. */
  private Set<Object> kept() {
    Set<Object> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Peer peer : ((PeerTable) field(site.network(), "peers")).all()) {
      peer.lanes().forEach(lane -> kept.addAll((Collection<?>) field(lane, "inFlight")));
      ((Collection<?>) field(peer, "lingering"))
          .forEach(references -> kept.addAll((Collection<?>) references));
    }
    return kept;
  }

  private static Object field(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}

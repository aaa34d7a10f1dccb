package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.Hop;

/** Puts a thread's hops together from what each site knows. */
final class HopHistory {
  private final Sites sites;
  private final ThreadTable threads;

  /** In a simulated run, the longest that each thread's has been. Going back forgets nothing. */
  private final Map<Integer, List<Hop>> furthest = new ConcurrentHashMap<>();

  HopHistory(Sites sites, ThreadTable threads) {
    this.sites = sites;
    this.threads = threads;
  }

  /** A hop is taken from its caller, or from its callee when the caller's site cannot say. */
  Route route(int thread, boolean simulated) {
    AgentProtocol.ThreadId id = new AgentProtocol.ThreadId(threads.key(thread));
    List<Hop> hops = new ArrayList<>();
    boolean cut = false;
    for (AgentProtocol.Hops seen :
        sites.askAll(link -> link.send(agent -> agent.hops(id))).values()) {
      hops.addAll(seen.made());
      seen.served().stream().filter(hop -> sites.find(hop.caller()) == null).forEach(hops::add);
      cut |= seen.cut();
    }
    hops.sort(Comparator.comparingLong(Hop::micros));
    List<Hop> longest =
        simulated && !cut
            ? furthest.merge(thread, hops, (old, now) -> old.size() > now.size() ? old : now)
            : hops;
    return new Route(
        List.copyOf(hops), List.copyOf(longest.subList(hops.size(), longest.size())), cut);
  }

  /** The run has a new future. */
  void forget() {
    furthest.clear();
  }
}

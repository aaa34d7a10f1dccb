package org.obliq.debug.session;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.StopReason;

/**
 * Finds cycles of waiting threads. The sites answer at different moments, so a cycle counts only
 * when two looks in a row find each of its threads at the very same wait.
 */
final class Deadlocks {
  private final ThreadTable threads;
  private final ListenerQueue events;
  private Map<String, ThreadTable.Sighting> before = Map.of();
  private Set<Set<String>> reported = Set.of();
  private volatile List<Deadlock> current = List.of();

  Deadlocks(ThreadTable threads, ListenerQueue events) {
    this.threads = threads;
    this.events = events;
  }

  List<Deadlock> current() {
    return current;
  }

  void look() {
    Map<String, ThreadTable.Sighting> now = threads.sight(AgentProtocol::waits);
    Map<String, String> waitsFor = new HashMap<>();
    now.forEach(
        (key, sighting) -> {
          AgentProtocol.Wait wait = sighting.state().waiting();
          if (sighting.equals(before.get(key)) && wait != null && wait.holder() != null) {
            waitsFor.put(key, wait.holder());
          }
        });
    before = now;
    Map<Set<String>, Deadlock> found = new LinkedHashMap<>();
    cycles(waitsFor).forEach(cycle -> found.put(Set.copyOf(cycle), describe(cycle, now)));
    current = List.copyOf(found.values());
    Set<Set<String>> old = reported;
    reported = found.keySet();
    found.forEach(
        (cycle, deadlock) -> {
          if (!old.contains(cycle)) {
            report(deadlock, now);
          }
        });
  }

  /** The cycles of a graph in which each node has one successor at most. */
  static List<List<String>> cycles(Map<String, String> next) {
    List<List<String>> cycles = new ArrayList<>();
    Set<String> visited = new HashSet<>();
    for (String first : next.keySet()) {
      List<String> path = new ArrayList<>();
      String node = first;
      while (node != null && visited.add(node)) {
        path.add(node);
        node = next.get(node);
      }
      int start = node == null ? -1 : path.indexOf(node);
      // A thread that seems to wait for itself has just been given its mutex.
      if (start >= 0 && path.size() - start > 1) {
        cycles.add(path.subList(start, path.size()));
      }
    }
    return cycles;
  }

  private Deadlock describe(List<String> cycle, Map<String, ThreadTable.Sighting> now) {
    List<ThreadTable.Sighting> sightings =
        cycle.stream().map(key -> requireNonNull(now.get(key))).toList();
    List<Integer> ids =
        sightings.stream()
            .map(seen -> threads.number(seen.state().thread(), seen.state().name()))
            .toList();
    List<Deadlock.Member> members = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      ThreadTable.Sighting seen = sightings.get(i);
      members.add(
          new Deadlock.Member(
              ids.get(i),
              threads.translate(seen.state().name()),
              seen.link().site().name(),
              threads.waiting(seen.link(), seen.state().waiting()),
              ids.get((i + 1) % ids.size())));
    }
    Collections.rotate(members, -ids.indexOf(Collections.min(ids)));
    return new Deadlock(List.copyOf(members));
  }

  private void report(Deadlock deadlock, Map<String, ThreadTable.Sighting> now) {
    events.post(listener -> listener.deadlock(deadlock));
    for (Deadlock.Member member : deadlock.cycle()) {
      String key = threads.key(member.thread());
      requireNonNull(now.get(key))
          .link()
          .ask(
              agent ->
                  agent.hold(new AgentProtocol.Hold(key, StopReason.DEADLOCK, member.waiting())));
    }
  }
}

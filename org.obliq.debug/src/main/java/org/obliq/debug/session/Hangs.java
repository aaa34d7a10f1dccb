package org.obliq.debug.session;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.StopReason;

/**
 * Finds a program in which nothing can happen. The sites answer at different moments, so that
 * counts only when two looks in a row find each thread at the very same wait.
 */
final class Hangs {
  /** Who else could call the sites. */
  enum World {
    /** They have a name server of their own, and all have started. */
    PRIVATE,
    /** Whoever finds a name that they have exported. */
    PUBLIC,
    /** They were attached to, so anybody may have a reference. */
    UNKNOWN
  }

  private final Sites sites;
  private final ThreadTable threads;
  private final ListenerQueue events;
  private Map<String, ThreadTable.Sighting> before = Map.of();
  private String said = "";

  Hangs(Sites sites, ThreadTable threads, ListenerQueue events) {
    this.sites = sites;
    this.threads = threads;
    this.events = events;
  }

  void look(World world) {
    Map<String, ThreadTable.Sighting> earlier = before;
    before = Map.of();
    boolean anyStopped = threads.isAnyStopped();
    if (anyStopped && threads.stepping().isEmpty()) {
      return;
    }
    int siteCount = sites.live().size();
    Collection<AgentProtocol.Stillness> answers =
        sites.askAll(link -> link.send(AgentProtocol::stillness)).values();
    if (answers.size() != siteCount || !answers.stream().allMatch(AgentProtocol.Stillness::still)) {
      return;
    }
    before = threads.sight(AgentProtocol::threads);
    if (before.isEmpty() || !before.equals(earlier)) {
      return;
    }
    Map<Integer, ThreadTable.Sighting> waiting = new TreeMap<>();
    for (ThreadTable.Sighting seen : before.values()) {
      int id = threads.number(seen.state().thread(), seen.state().name());
      AgentProtocol.Wait wait = seen.state().waiting();
      if (threads.stopOf(id) == null) {
        if (wait == null || !wait.endless()) {
          return;
        }
        waiting.put(id, seen);
      }
    }
    if (waiting.size() < before.size()) {
      waiting.forEach(this::reportStall);
    } else {
      report(
          waiting,
          world != World.UNKNOWN
              && !sites.knowsStrangers()
              && answers.stream()
                  .noneMatch(site -> site.eventful() || (site.serving() && world == World.PUBLIC)));
    }
  }

  private String state(ThreadTable.Sighting seen) {
    return threads.waiting(seen.link(), seen.state().waiting());
  }

  private String line(ThreadTable.Sighting seen) {
    return threads.translate(seen.state().name()) + " " + state(seen);
  }

  /** A step that cannot end before a stopped thread goes on ends where it waits. */
  private void reportStall(int id, ThreadTable.Sighting seen) {
    if (threads.isStepping(id)) {
      hold(seen, StopReason.PAUSE, state(seen) + ", and only a stopped thread can end that");
    }
  }

  /**
   * A server's threads may wait for its clients, so unless it is {@code certain} only a main one
   * counts.
   */
  private void report(Map<Integer, ThreadTable.Sighting> waiting, boolean certain) {
    String lines =
        waiting.values().stream().map(seen -> "\n  " + line(seen)).collect(Collectors.joining());
    if (certain) {
      events.post(
          listener ->
              listener.notice("Hang: every thread waits, and nothing can wake one:" + lines));
      waiting.values().forEach(seen -> hold(seen, StopReason.HANG, state(seen)));
    } else if (!lines.equals(said)
        && waiting.values().stream().anyMatch(seen -> seen.state().name().startsWith("main ("))) {
      said = lines;
      events.post(
          listener ->
              listener.notice(
                  "Every thread waits, and only something outside the debugged sites can wake one:"
                      + lines));
    }
  }

  private static void hold(ThreadTable.Sighting seen, StopReason reason, String description) {
    seen.link()
        .ask(
            agent ->
                agent.hold(new AgentProtocol.Hold(seen.state().thread(), reason, description)));
  }
}

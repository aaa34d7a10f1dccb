package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Step;
import org.obliq.debug.protocol.AgentProtocol.ThreadState;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.StopReason;

/** The threads that a session knows: their numbers, which are stopped, and which are stepping. */
final class ThreadTable {
  /** A thread's innermost stay among the joined sites. */
  record Sighting(AgentLink link, ThreadState state) {}

  private static final class Known {
    final int id;
    final String key;
    final String name;

    /** The agents that keep it stopped. */
    final Set<AgentLink> holders = new HashSet<>();

    /** Where it began, if that site has been joined. */
    @Nullable AgentLink home;

    @Nullable Stop stop;
    @Nullable Step step;

    Known(int id, String key, String name) {
      this.id = id;
      this.key = key;
      this.name = name;
    }
  }

  private static final int MOST_REMEMBERED = 10_000;

  private final Sites sites;
  private final ListenerQueue events;
  private final Map<String, Known> live = new LinkedHashMap<>();

  /** Also of threads that have left, so that a visitor has the same number when it comes again. */
  private final Map<String, Integer> numbers = new LinkedHashMap<>();

  private final Object sending = new Object();
  private int lastId;

  /** Whether all threads stop and go on together, as in a simulated run. */
  volatile boolean together;

  /** Set while a simulated run is being repeated, during which its threads are at no site. */
  private boolean between;

  ThreadTable(Sites sites, ListenerQueue events) {
    this.sites = sites;
    this.events = events;
  }

  private Known note(String key, String name) {
    Known known = live.get(key);
    if (known == null) {
      int id = numbers.computeIfAbsent(key, unused -> ++lastId);
      known = new Known(id, key, name);
      live.put(key, known);
      events.post(listener -> listener.threadStarted(id, name));
      for (Iterator<String> oldest = numbers.keySet().iterator();
          numbers.size() > live.size() + MOST_REMEMBERED; ) {
        if (!live.containsKey(oldest.next())) {
          oldest.remove();
        }
      }
    }
    return known;
  }

  synchronized int number(String key, String name) {
    return note(key, name).id;
  }

  synchronized String key(int id) {
    return numbers.entrySet().stream()
        .filter(entry -> entry.getValue() == id)
        .findFirst()
        .orElseThrow(() -> new DebugException("there is no thread " + id))
        .getKey();
  }

  private Known get(int id) {
    Known known = live.get(key(id));
    if (known == null) {
      throw new DebugException("thread " + id + " has ended");
    }
    return known;
  }

  synchronized void began(AgentLink link, SessionProtocol.Began began) {
    note(began.thread(), began.name()).home = link;
  }

  synchronized void ended(String key) {
    Known known = live.remove(key);
    if (known != null) {
      events.post(listener -> listener.threadEnded(known.id));
    }
  }

  synchronized void stopped(AgentLink link, SessionProtocol.Stopped stopped) {
    Known known = note(stopped.thread(), stopped.name());
    Stop stop =
        new Stop(
            known.id,
            link.site().name(),
            stopped.reason(),
            stopped.description(),
            stopped.triggers(),
            stopped.failure());
    known.stop = stop;
    known.step = null;
    if (together) {
      for (Known other : live.values()) {
        if (other != known) {
          other.stop = new Stop(other.id, "", StopReason.PAUSE, "", List.of(), null);
        }
      }
    }
    known.holders.add(link);
    events.post(listener -> listener.stopped(stop));
  }

  /** An agent no longer keeps the thread. */
  void escaped(AgentLink link, String key) {
    synchronized (this) {
      Known known = live.get(key);
      if (known == null || !known.holders.remove(link) || !known.holders.isEmpty()) {
        return;
      }
      known.stop = null;
      events.post(listener -> listener.resumed(known.id, false));
    }
    // The other sites may still have the step that led to the stop.
    sites
        .live()
        .forEach(
            other -> {
              CompletableFuture<?> unused = tell(other, key);
            });
  }

  void lost(AgentLink link) {
    List<String> keys;
    synchronized (this) {
      keys =
          live.values().stream()
              .filter(known -> known.holders.contains(link))
              .map(known -> known.key)
              .toList();
    }
    keys.forEach(key -> escaped(link, key));
  }

  synchronized @Nullable Stop stopOf(int id) {
    Known known = live.get(key(id));
    return known == null ? null : known.stop;
  }

  /** Lets a stopped thread go, once every site knows where it is to stop next. */
  void resume(int id, @Nullable Step step) {
    if (together) {
      resumeTogether(id, step);
      return;
    }
    String key;
    List<AgentLink> holders;
    synchronized (this) {
      Known known = get(id);
      if (known.stop == null) {
        throw new DebugException("thread " + id + " is not stopped");
      }
      key = known.key;
      holders = List.copyOf(known.holders);
      known.holders.clear();
      known.stop = null;
      known.step = step;
      events.post(listener -> listener.resumed(id, true));
    }
    sites.askAll(link -> tell(link, key));
    holders.forEach(
        link -> {
          CompletableFuture<?> unused =
              link.send(agent -> agent.resume(new AgentProtocol.ThreadId(key)));
        });
  }

  /** A stop has ended the steps of the other threads. */
  private void resumeTogether(int id, @Nullable Step step) {
    List<String> stepping = keys(known -> known.step != null || known.id == id);
    Map<String, List<AgentLink>> holders = letGo(id, step);
    stepping.forEach(key -> sites.askAll(link -> tell(link, key)));
    holders.forEach(
        (key, links) ->
            links.forEach(
                link -> {
                  CompletableFuture<?> unused =
                      link.send(agent -> agent.resume(new AgentProtocol.ThreadId(key)));
                }));
  }

  synchronized void requireStopped() {
    if (live.values().stream().allMatch(known -> known.stop == null)) {
      throw new DebugException("the program is not stopped");
    }
  }

  /** Counts all threads as running, and gives the agents that keep some. */
  synchronized Map<String, List<AgentLink>> letGo(int id, @Nullable Step step) {
    requireStopped();
    Map<String, List<AgentLink>> holders = new HashMap<>();
    for (Known known : live.values()) {
      holders.put(known.key, List.copyOf(known.holders));
      known.holders.clear();
      known.stop = null;
      known.step = known.id == id ? step : null;
      events.post(listener -> listener.resumed(known.id, true));
    }
    return holders;
  }

  synchronized void leaving() {
    between = true;
    if (live.values().stream().anyMatch(known -> known.stop != null)) {
      letGo(0, null);
    }
  }

  /** Drops the threads that the new run does not have at this moment. */
  void rejoined() {
    Set<String> seen = sight(AgentProtocol::threads).keySet();
    synchronized (this) {
      between = false;
      keys(known -> !seen.contains(known.key)).forEach(this::ended);
    }
  }

  /** The simulating process has ended. */
  synchronized void endAll() {
    between = false;
    List.copyOf(live.keySet()).forEach(this::ended);
  }

  void pause(int id) {
    String key;
    synchronized (this) {
      Known known = get(id);
      if (known.stop != null) {
        return;
      }
      key = known.key;
      known.step = new Step(Step.Kind.PAUSE, 0, 0, 0);
    }
    sites.askAll(link -> tell(link, key));
  }

  /** Sends a thread's step as it is now, so that the last one sent is the right one. */
  private CompletableFuture<Void> tell(AgentLink link, String key) {
    synchronized (sending) {
      return link.send(agent -> agent.expect(new AgentProtocol.Expectation(key, stepOf(key))));
    }
  }

  private synchronized @Nullable Step stepOf(String key) {
    Known known = live.get(key);
    return known == null ? null : known.step;
  }

  void prepare(AgentLink link) {
    keys(known -> known.step != null).forEach(key -> link.await(tell(link, key)));
  }

  List<String> pausing() {
    return keys(known -> known.step != null && known.step.kind() == Step.Kind.PAUSE);
  }

  /** Whether the user is at work on some thread. */
  boolean isAnyAttended() {
    return !keys(known -> known.stop != null || known.step != null).isEmpty();
  }

  /** Threads whose end no site will report. */
  List<String> strays() {
    return keys(
        known ->
            !between
                && known.stop == null
                && (known.home == null || known.home.channel.isClosed()));
  }

  private synchronized List<String> keys(Predicate<Known> wanted) {
    return live.values().stream().filter(wanted).map(known -> known.key).toList();
  }

  /** What the sites say, by thread. */
  Map<String, Sighting> sight(
      Function<AgentProtocol, CompletableFuture<List<ThreadState>>> request) {
    Map<String, Sighting> innermost = new HashMap<>();
    sites
        .askAll(link -> link.send(request))
        .forEach(
            (link, states) ->
                states.forEach(
                    state ->
                        innermost.merge(
                            state.thread(),
                            new Sighting(link, state),
                            (a, b) -> a.state.level() > b.state.level() ? a : b)));
    return innermost;
  }

  /** Asks the sites, takes in visitors that are new, and drops those that have left. */
  List<ThreadInfo> refresh() {
    Set<String> strays = Set.copyOf(strays());
    Map<String, Sighting> seen = sight(AgentProtocol::threads);
    synchronized (this) {
      strays().stream()
          .filter(key -> strays.contains(key) && !seen.containsKey(key))
          .forEach(this::ended);
      seen.forEach(
          (key, sighting) -> {
            if (sighting.state.level() > 0) {
              note(key, sighting.state.name());
            }
          });
      List<ThreadInfo> threads = new ArrayList<>();
      for (Known known : live.values()) {
        Sighting sighting = seen.get(known.key);
        String site =
            sighting != null
                ? sighting.link.site().name()
                : known.home != null ? known.home.site().name() : "";
        threads.add(
            new ThreadInfo(
                known.id,
                known.name,
                site,
                sighting == null ? "" : waiting(sighting.link, sighting.state.waiting()),
                known.stop));
      }
      threads.sort(Comparator.comparingInt(ThreadInfo::id));
      return threads;
    }
  }

  /** As in "waits at b for a mutex, held by main (a)". */
  synchronized String waiting(AgentLink link, AgentProtocol.@Nullable Wait wait) {
    if (wait == null) {
      return "";
    }
    Known holder = wait.holder() == null ? null : live.get(wait.holder());
    String who = holder == null ? "another thread" : holder.name;
    return "waits at "
        + link.site().name()
        + (wait.join()
            ? " to join " + who
            : " for " + wait.what() + (wait.holder() == null ? "" : ", held by " + who));
  }
}

package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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

  /** A thread that may go on, and the agents that keep it until they are told. */
  record Release(String key, List<AgentLink> holders) {}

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

  private final Sites sites;
  private final ListenerQueue events;
  private final Map<String, Known> live = new LinkedHashMap<>();
  private final ThreadNumbers numbers = new ThreadNumbers();

  /** Set while all threads count as stopped, because one is. */
  private boolean halted;

  /** Set while a simulated run is being repeated, during which its threads are at no site. */
  private boolean between;

  ThreadTable(Sites sites, ListenerQueue events) {
    this.sites = sites;
    this.events = events;
  }

  private Known note(String key, String given) {
    Known known = live.get(key);
    if (known == null) {
      int id = numbers.assign(key, given, live.keySet());
      String name = numbers.translate(given);
      known = new Known(id, key, name);
      known.stop = halted ? bystander(id) : null;
      live.put(key, known);
      events.post(listener -> listener.threadStarted(id, name));
    }
    return known;
  }

  private static Stop bystander(int id) {
    return new Stop(id, "", StopReason.PAUSE, "", List.of(), null);
  }

  synchronized int number(String key, String name) {
    return note(key, name).id;
  }

  synchronized String key(int id) {
    return numbers.key(id);
  }

  /** A text from a site, with this session's numbers for the threads that it names. */
  synchronized String translate(String text) {
    return numbers.translate(text);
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
      notifyAll();
    }
  }

  synchronized Stop stopped(AgentLink link, SessionProtocol.Stopped stopped) {
    Known known = note(stopped.thread(), stopped.name());
    Stop stop =
        new Stop(
            known.id,
            link.site().name(),
            stopped.reason(),
            stopped.echoed() ? stopped.description() : translate(stopped.description()),
            stopped.triggers(),
            stopped.failure());
    known.stop = stop;
    known.step = null;
    known.holders.add(link);
    return stop;
  }

  /** Counts all threads as stopped, also those that appear before they are let go. */
  synchronized void halt() {
    halted = true;
    for (Known known : live.values()) {
      known.stop = known.stop != null ? known.stop : bystander(known.id);
    }
  }

  synchronized boolean isHalted() {
    return halted;
  }

  /** An agent no longer keeps the thread. True if it now runs. */
  synchronized boolean escaped(AgentLink link, String key) {
    Known known = live.get(key);
    if (known == null || !known.holders.remove(link) || !known.holders.isEmpty()) {
      return false;
    }
    known.stop = null;
    events.post(listener -> listener.resumed(known.id, false));
    notifyAll();
    return true;
  }

  List<String> heldBy(AgentLink link) {
    return keys(known -> known.holders.contains(link));
  }

  synchronized @Nullable Stop stopOf(int id) {
    Known known = live.get(key(id));
    return known == null ? null : known.stop;
  }

  synchronized boolean isStepping(int id) {
    Known known = live.get(key(id));
    return known != null && known.step != null && known.step.kind() != Step.Kind.PAUSE;
  }

  /** Counts a stopped thread as running. */
  synchronized Release letGo(int id, @Nullable Step step) {
    Known known = get(id);
    if (known.stop == null) {
      throw new DebugException("thread " + id + " is not stopped");
    }
    return letGo(known, step);
  }

  private Release letGo(Known known, @Nullable Step step) {
    Release release = new Release(known.key, List.copyOf(known.holders));
    known.holders.clear();
    known.stop = null;
    known.step = step;
    events.post(listener -> listener.resumed(known.id, true));
    notifyAll();
    return release;
  }

  synchronized void requireStopped() {
    if (!isAnyStopped()) {
      throw new DebugException("the program is not stopped");
    }
  }

  int stoppedCount() {
    return keys(known -> known.stop != null).size();
  }

  synchronized boolean isAnyStopped() {
    return live.values().stream().anyMatch(known -> known.stop != null);
  }

  /** Counts all threads as running. It gives those that an agent keeps, or has a step for. */
  synchronized List<Release> letAllGo(int id, @Nullable Step step) {
    halted = false;
    List<Release> releases = new ArrayList<>();
    for (Known known : live.values()) {
      if (known.stop != null) {
        boolean concerned = known.id == id || known.step != null || !known.holders.isEmpty();
        Release release = letGo(known, known.id == id ? step : null);
        if (concerned) {
          releases.add(release);
        }
      }
    }
    return releases;
  }

  synchronized void leaving() {
    between = true;
    letAllGo(0, null);
  }

  /** Drops the threads that the new run does not have at this moment. */
  void rejoined() {
    Set<String> seen = sight(AgentProtocol::threads).keySet();
    synchronized (this) {
      between = false;
      keys(known -> !seen.contains(known.key)).forEach(this::ended);
    }
  }

  /** No site is left that could report a thread's end. */
  synchronized void endAll() {
    between = false;
    List.copyOf(live.keySet()).forEach(this::ended);
  }

  /** Has a thread stop at its next statement. False if it is stopped already. */
  synchronized boolean pause(int id) {
    Known known = get(id);
    if (known.stop == null) {
      known.step = new Step(Step.Kind.PAUSE, 0, 0, 0);
    }
    return known.stop == null;
  }

  synchronized @Nullable Step stepOf(String key) {
    Known known = live.get(key);
    return known == null ? null : known.step;
  }

  List<String> stepping() {
    return keys(known -> known.step != null);
  }

  List<String> pausing() {
    return keys(
        known -> known.step != null && known.step.kind() == Step.Kind.PAUSE && known.stop == null);
  }

  /** The threads that the user is at work on. */
  List<String> attended() {
    return keys(known -> known.stop != null || known.step != null);
  }

  /** Waits until the user is at work on none of these threads, or the site has gone. */
  synchronized void awaitUnattended(Set<String> keys, AgentLink site) throws InterruptedException {
    while (!site.channel.isClosed() && attended().stream().anyMatch(keys::contains)) {
      wait();
    }
  }

  synchronized void siteGone() {
    notifyAll();
  }

  /** Threads whose end no site will report. */
  List<String> strays() {
    return keys(
        known ->
            !between
                && known.holders.isEmpty()
                && !halted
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

  /** As in "waits at b for the mutex m (made at b.obl:1), held by main (a)". */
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

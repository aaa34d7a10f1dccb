package org.obliq.debug.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Trigger;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.source.Expressions;
import org.obliq.runtime.code.Parser;
import org.obliq.runtime.value.Failure;

/** A session's breakpoints. */
public final class Breakpoints {
  private final Sites sites;
  private final Sources sources;
  private final Parser parser;
  private final ListenerQueue events;
  private final Map<Integer, Breakpoint> all = new ConcurrentSkipListMap<>();

  /** In a simulated run, by breakpoint, the moments of its hits in order. */
  private final Map<Integer, List<Long>> moments = new HashMap<>();

  private final AtomicInteger lastId = new AtomicInteger();

  Breakpoints(Sites sites, Sources sources, Parser parser, ListenerQueue events) {
    this.sites = sites;
    this.sources = sources;
    this.parser = parser;
    this.events = events;
  }

  /**
   * Sets a breakpoint, which is in force at all sites when this returns. One on a line without code
   * moves to the next that has some. See {@link Breakpoint#problem} for one that cannot be set.
   */
  public Breakpoint add(Target target, BreakpointOptions options) {
    Place place = null;
    String problem = null;
    try {
      if (target instanceof Target.Line line) {
        place = sources.land(line);
      } else if (target instanceof Target.Data data) {
        watchAt(data.location().owner());
      }
      check(options);
    } catch (DebugException e) {
      problem = e.getMessage();
    }
    Breakpoint breakpoint =
        new Breakpoint(lastId.incrementAndGet(), target, options, place, problem);
    all.put(breakpoint.id(), breakpoint);
    sites.askAll(this::configure);
    return breakpoint;
  }

  private void watchAt(SiteRef owner) {
    if (sites.join(owner, null) == null) {
      throw new DebugException("the site " + owner.name() + " is not being debugged");
    }
  }

  private void check(BreakpointOptions options) {
    LongPredicate unused = options.hits();
    String condition = Addressed.parse(options.condition()).term();
    try {
      if (!condition.isEmpty()) {
        Expressions.parse(parser, condition);
      }
    } catch (Failure failure) {
      throw new DebugException("in the condition: " + failure.text());
    }
  }

  public void remove(Breakpoint breakpoint) {
    all.remove(breakpoint.id());
    sites.askAll(this::configure);
  }

  /** Oldest first. */
  public List<Breakpoint> all() {
    return List.copyOf(all.values());
  }

  /** Under the lock, so that no agent gets an older configuration after a newer one. */
  synchronized CompletableFuture<Void> configure(AgentLink link) {
    List<Trigger> triggers =
        all.values().stream()
            .filter(
                breakpoint ->
                    breakpoint.problem() == null
                        && Addressed.parse(breakpoint.options().condition())
                            .includes(link.site().name()))
            .map(Breakpoints::trigger)
            .toList();
    return link.send(agent -> agent.configure(new AgentProtocol.Configuration(triggers)));
  }

  private static Trigger trigger(Breakpoint breakpoint) {
    Target target = breakpoint.target();
    Trigger.Kind kind =
        target instanceof Target.Failures failures
            ? switch (failures) {
              case RAISED -> Trigger.Kind.RAISED;
              case ERRORS -> Trigger.Kind.ERROR;
              case UNCAUGHT -> Trigger.Kind.UNCAUGHT;
            }
            : target instanceof Target.Data
                ? Trigger.Kind.DATA
                : target instanceof Target.Line ? Trigger.Kind.LINE : Trigger.Kind.ROUTINE;
    String condition = Addressed.parse(breakpoint.options().condition()).term();
    String log = breakpoint.options().logMessage();
    return new Trigger(
        breakpoint.id(),
        kind,
        breakpoint.place(),
        target instanceof Target.Routine routine ? routine.name() : null,
        target instanceof Target.Data data ? data.location() : null,
        condition.isEmpty() ? null : condition,
        log.isEmpty() ? null : log);
  }

  /** A moment counts once, however often a simulated run comes to it. False if it has before. */
  private boolean count(Breakpoint breakpoint, long moment) {
    synchronized (moments) {
      List<Long> known = moments.computeIfAbsent(breakpoint.id(), unused -> new ArrayList<>());
      int index = Collections.binarySearch(known, moment);
      if (index < 0) {
        known.add(-index - 1, moment);
      }
      breakpoint.hits.set(index < 0 ? -index : index + 1);
      return index < 0;
    }
  }

  void forgetHitsAfter(long moment) {
    synchronized (moments) {
      moments.values().forEach(known -> known.removeIf(hit -> hit > moment));
    }
  }

  /** For the way back. One that counts hits, or waits for a failure, stops where it has before. */
  List<ConductorProtocol.Watch> watches() {
    List<ConductorProtocol.Watch> watches = new ArrayList<>();
    for (Breakpoint breakpoint : all.values()) {
      BreakpointOptions options = breakpoint.options();
      if (breakpoint.problem() == null && options.logMessage().isEmpty()) {
        boolean historic =
            breakpoint.target() instanceof Target.Failures || !options.hitCondition().isEmpty();
        watches.add(
            new ConductorProtocol.Watch(
                trigger(breakpoint),
                List.copyOf(Addressed.parse(options.condition()).sites()),
                historic ? stops(breakpoint) : null));
      }
    }
    return watches;
  }

  private List<Long> stops(Breakpoint breakpoint) {
    LongPredicate stops = breakpoint.options().hits();
    synchronized (moments) {
      List<Long> known = moments.getOrDefault(breakpoint.id(), List.of());
      return IntStream.range(0, known.size())
          .filter(i -> stops.test(i + 1L))
          .mapToObj(known::get)
          .toList();
    }
  }

  /** Counts a hit, and says whether the thread is to stop. */
  boolean hit(String site, SessionProtocol.Hit hit) {
    Breakpoint breakpoint = all.get(hit.trigger());
    String message = hit.message();
    if (breakpoint == null) {
      return false;
    } else if (hit.problem() != null) {
      events.post(
          listener ->
              listener.notice(
                  "The condition '"
                      + breakpoint.options().condition()
                      + "' failed at "
                      + site
                      + ": "
                      + hit.problem()));
      return true;
    }
    boolean again = hit.moment() != 0 && !count(breakpoint, hit.moment());
    if (!breakpoint
        .options()
        .hits()
        .test(hit.moment() == 0 ? breakpoint.hits.incrementAndGet() : breakpoint.hits.get())) {
      return false;
    } else if (message != null && !again) {
      events.post(listener -> listener.logged(site, message, hit.place()));
    }
    return message == null;
  }
}

package org.obliq.debug.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Trigger;
import org.obliq.debug.protocol.ConductorProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.SourceFile;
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

  /** Held while breakpoints are placed, and guards the two sets below. */
  private final Object placing = new Object();

  private final Set<SourceFile> loaded = new LinkedHashSet<>();

  /** Those, and the files that sites are about to load. */
  private final Set<SourceFile> known = new LinkedHashSet<>();

  /** Set on the way to the failure that an exploration has found. */
  private volatile boolean failuresOnly;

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
        place = sources.land(line, options.names());
      } else if (target instanceof Target.Data data) {
        watchAt(data.location().owner());
      }
      check(options);
    } catch (DebugException e) {
      problem = e.getMessage();
    }
    Breakpoint breakpoint =
        new Breakpoint(lastId.incrementAndGet(), target, options, place, problem);
    synchronized (placing) {
      breakpoint.placement = place(breakpoint);
      all.put(breakpoint.id(), breakpoint);
    }
    sites.askAll(this::configure);
    return breakpoint;
  }

  private Anchorage place(Breakpoint breakpoint) {
    Place place = breakpoint.place();
    if (place != null) {
      return Anchorage.ofLine(place, loaded, sources);
    }
    return breakpoint.target() instanceof Target.Routine routine
        ? Anchorage.ofRoutine(routine.name(), known, sources)
        : Anchorage.ANYWHERE;
  }

  /** Lets the routines of a program be found before it runs. */
  public void foresee(Path program) {
    SourceFile file = sources.of(program);
    synchronized (placing) {
      if (!file.hash().isEmpty() && known.add(file)) {
        placeAgain();
      }
    }
  }

  /**
   * Places all breakpoints in files that a site has loaded, and returns when every site has them.
   */
  void placeIn(List<SourceFile> files) {
    synchronized (placing) {
      known.addAll(files);
      if (loaded.addAll(files)) {
        placeAgain();
      }
    }
  }

  private void placeAgain() {
    boolean moved = false;
    for (Breakpoint breakpoint : all.values()) {
      Anchorage old = breakpoint.placement;
      String doubt = breakpoint.doubt();
      breakpoint.placement = place(breakpoint);
      moved |= !old.places().equals(breakpoint.placement.places());
      if (!Objects.equals(doubt, breakpoint.doubt())) {
        events.post(listener -> listener.breakpointChanged(breakpoint));
      }
    }
    if (moved) {
      sites.askAll(this::configure);
    }
  }

  /** Until the first stop, only an uncaught failure stops a thread. */
  void stopAtFailureOnly() {
    failuresOnly = true;
    Breakpoint unused = add(Target.Failures.UNCAUGHT, BreakpointOptions.NONE);
  }

  void stopAtAll() {
    failuresOnly = false;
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
            .flatMap(Breakpoints::triggers)
            .toList();
    return link.send(agent -> agent.configure(new AgentProtocol.Configuration(triggers)));
  }

  private static Stream<Trigger> triggers(Breakpoint breakpoint) {
    Stream<Trigger> placed =
        breakpoint.placement.places().stream().map(place -> trigger(breakpoint, place));
    return breakpoint.target() instanceof Target.Line
        ? placed
        : Stream.concat(Stream.of(trigger(breakpoint, null)), placed);
  }

  private static Trigger trigger(Breakpoint breakpoint, @Nullable Place place) {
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
                : place != null ? Trigger.Kind.LINE : Trigger.Kind.ROUTINE;
    String condition = Addressed.parse(breakpoint.options().condition()).term();
    String log = breakpoint.options().logMessage();
    return new Trigger(
        breakpoint.id(),
        kind,
        place,
        target instanceof Target.Routine routine ? routine.name() : null,
        target instanceof Target.Data data ? data.location() : null,
        condition.isEmpty() ? null : condition,
        log.isEmpty() ? null : log);
  }

  /** A moment counts once, however often a simulated run comes to it. False if it has before. */
  private boolean count(Breakpoint breakpoint, long moment) {
    synchronized (moments) {
      List<Long> hits = moments.computeIfAbsent(breakpoint.id(), unused -> new ArrayList<>());
      int index = Collections.binarySearch(hits, moment);
      if (index < 0) {
        hits.add(-index - 1, moment);
      }
      breakpoint.hits.set(index < 0 ? -index : index + 1);
      return index < 0;
    }
  }

  void forgetHitsAfter(long moment) {
    synchronized (moments) {
      moments.values().forEach(hits -> hits.removeIf(hit -> hit > moment));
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
        List<String> where = List.copyOf(Addressed.parse(options.condition()).sites());
        List<Long> when = historic ? stops(breakpoint) : null;
        triggers(breakpoint)
            .forEach(trigger -> watches.add(new ConductorProtocol.Watch(trigger, where, when)));
      }
    }
    return watches;
  }

  private List<Long> stops(Breakpoint breakpoint) {
    LongPredicate stops = breakpoint.options().hits();
    synchronized (moments) {
      List<Long> hits = moments.getOrDefault(breakpoint.id(), List.of());
      return IntStream.range(0, hits.size())
          .filter(i -> stops.test(i + 1L))
          .mapToObj(hits::get)
          .toList();
    }
  }

  /** Counts a hit, and says whether the thread is to stop. */
  boolean hit(String site, SessionProtocol.Hit hit) {
    Breakpoint breakpoint = all.get(hit.trigger());
    String message = hit.message();

    if (breakpoint == null) {
      return false;
    } else if (hit.problem() != null && !failuresOnly) {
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
    boolean doubted = breakpoint.doubt() != null;
    boolean again = hit.moment() != 0 && !count(breakpoint, hit.moment());
    long hits = hit.moment() == 0 ? breakpoint.hits.incrementAndGet() : breakpoint.hits.get();
    if (doubted && breakpoint.doubt() == null) {
      events.post(listener -> listener.breakpointChanged(breakpoint));
    }
    if (!breakpoint.options().hits().test(hits)) {
      return false;
    } else if (message != null && !again) {
      events.post(listener -> listener.logged(site, message, hit.place()));
    }
    return message == null && (!failuresOnly || breakpoint.target() == Target.Failures.UNCAUGHT);
  }
}

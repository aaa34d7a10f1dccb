package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.AgentProtocol.Step;
import org.obliq.debug.protocol.AgentProtocol.Trigger;
import org.obliq.debug.protocol.Channel;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.debug.protocol.StopReason;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Source;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Identity;

/** Decides, for one attached session, where threads stop, and keeps them there. */
final class Control {
  /** How long a thread in Java code may keep a freeze from being complete. */
  private static final int FREEZE_MILLIS = 1000;

  final FailureStops failures;

  private final Site site;
  private final Tracker tracker;
  private final Channel<SessionProtocol> channel;
  private final Conditions conditions;
  private final Steps steps = new Steps();
  private final Set<Identity> introducedSites = ConcurrentHashMap.newKeySet();
  private final Set<SourceFile> introducedFiles = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean stopOnEntry = new AtomicBoolean();
  private volatile Triggers triggers = new Triggers(List.of());
  private volatile boolean launched;
  private volatile boolean released;
  private volatile boolean frozen;

  /** Set once the site is sure to end, after which no thread stops. Guarded by this. */
  private boolean ending;

  /** How often it has stopped a thread. */
  int stops;

  Control(Site site, Tracker tracker, Scopes scopes, Channel<SessionProtocol> channel) {
    this.site = site;
    this.tracker = tracker;
    this.channel = channel;
    this.conditions = new Conditions(site, scopes, tracker.timeline);
    this.failures = new FailureStops(this, tracker, new Traps(site));
  }

  SessionProtocol session() {
    return channel.remote();
  }

  Triggers triggers() {
    return triggers;
  }

  /** Gives up a question to a session that has gone. */
  <T> T ask(Function<SessionProtocol, CompletableFuture<T>> request, T otherwise) {
    return channel
        .ask(request)
        .handle((answer, thrown) -> answer == null ? otherwise : answer)
        .join();
  }

  private void tell(Function<SessionProtocol, CompletableFuture<Void>> request) {
    ask(session -> request.apply(session).thenApply(done -> true), false);
  }

  void configure(List<Trigger> configuration) {
    triggers = new Triggers(configuration);
    tracker.hot.rearm();
  }

  void expect(String thread, @Nullable Step step) {
    steps.expect(thread, step);
    tracker.segments(thread).forEach(segment -> tracker.hot.rearm(segment.thread));
  }

  /** Up to which depth of its context's calls a segment's compiled frames must report. */
  int reach(Segment segment) {
    return frozen || segment.stopped || stopOnEntry.get()
        ? Integer.MAX_VALUE
        : steps.reach(segment);
  }

  void start(AgentProtocol.Start start) {
    stopOnEntry.set(start.stopOnEntry());
    launched = start.launched();
    tracker.control = this;
    tracker.hot.rearm();
    for (List<Segment> segments : tracker.all()) {
      if (segments.get(0).level == 0) {
        began(segments.get(0));
      }
    }
  }

  /** Lets all threads go, unless the site is about to be ended. */
  void detach() {
    if (!launched) {
      tracker.control = null;
      released = true;
      thaw();
      tracker.all().forEach(segments -> segments.forEach(this::release));
    }
  }

  void resume(String thread) {
    tracker.segments(thread).forEach(this::release);
  }

  private void release(Segment segment) {
    if (segment.stopped) {
      segment.stopped = false;
      tracker.hot.rearm(segment.thread);
      Runnable waker = segment.waker;
      if (waker != null) {
        waker.run();
      } else {
        segment.thread.wake();
      }
    }
  }

  /** Has every thread halt at its next statement. The result is done once none runs. */
  CompletableFuture<Void> freeze() {
    frozen = true;
    tracker.hot.rearm();
    return CompletableFuture.runAsync(
        () -> {
          for (int waited = 0;
              waited < FREEZE_MILLIS
                  && frozen
                  && tracker.innermost().anyMatch(segment -> segment.thread.waitingFor() == null);
              waited++) {
            Carriers.sleep(1);
          }
        },
        task -> Carriers.background("obliq-debug-freeze", task));
  }

  void thaw() {
    frozen = false;
    tracker.hot.rearm();
    tracker.innermost().forEach(segment -> segment.thread.wake());
  }

  private void yieldToFreeze(Segment segment) {
    if (frozen) {
      segment.thread.await(DebugHook.STOPPED, false, ObliqThread.FOREVER, () -> !frozen);
    }
  }

  /** Counts a blocked thread as stopped. Should it wake, it stays at its statement. */
  void hold(AgentProtocol.Hold hold) {
    List<Segment> segments = tracker.segments(hold.thread());
    Segment segment = segments.isEmpty() ? null : segments.get(segments.size() - 1);
    if (segment != null && (!segment.stopped || hold.reason().isStuck())) {
      announce(
          segment,
          new SessionProtocol.Stopped(
              segment.key, segment.name, hold.reason(), hold.description(), true, List.of(), null));
    }
  }

  /** Returns when the user is at work on no thread that has a frame here, other than this one. */
  void awaitEnd(ObliqThread main) {
    do {
      List<String> threads =
          tracker
              .innermost()
              .filter(segment -> segment.thread != main)
              .map(segment -> segment.key)
              .toList();
      if (!threads.isEmpty()) {
        tell(session -> session.ending(new SessionProtocol.Ending(threads)));
      }
    } while (!mayEnd() && !channel.isClosed());
  }

  private synchronized boolean mayEnd() {
    ending = tracker.innermost().noneMatch(segment -> segment.stopped);
    return ending;
  }

  void began(Segment segment) {
    session().began(new SessionProtocol.Began(segment.key, segment.name));
  }

  void closed(Segment segment) {
    if (segment.level == 0) {
      steps.expect(segment.key, null);
      session().ended(new AgentProtocol.ThreadId(segment.key));
    } else if (segment.stopped) {
      session().escaped(new AgentProtocol.ThreadId(segment.key));
    }
  }

  void calling(Segment segment, SiteAddress to) {
    stay(segment);
    yieldToFreeze(segment);
    if (tracker.timeline == null && !introducedSites.contains(to.id())) {
      tell(session -> session.reached(SiteRef.of(to)));
      introducedSites.add(to.id());
    }
  }

  /** The session places its breakpoints in each version of a file before that runs. */
  private void introduce(StatementNotes statement) {
    Source source = statement.start.source();
    if (!source.path().isEmpty() && !introducedFiles.contains(SourceFile.of(source))) {
      tell(session -> session.met(SourceFile.of(source)));
      introducedFiles.add(SourceFile.of(source));
    }
    statement.introducedBy = this;
  }

  void before(Segment segment, Activation activation, StatementNotes statement) {
    stay(segment);
    if (statement.introducedBy != this) {
      introduce(statement);
    }
    List<Trigger> here = triggers.at(statement);
    List<Integer> hit = here.isEmpty() ? List.of() : fire(here, segment, Map.of());
    boolean entry = stopOnEntry.get() && stopOnEntry.getAndSet(false);
    StopReason reason =
        !hit.isEmpty()
            ? StopReason.BREAKPOINT
            : entry ? StopReason.ENTRY : steps.endsBefore(segment, activation, statement);
    if (entry) {
      tracker.hot.rearm();
    }
    if (reason != null) {
      stop(segment, reason, "", hit, null);
    }
    yieldToFreeze(segment);
  }

  void called(Segment segment, Activation activation, Object result) {
    stay(segment);
    yieldToFreeze(segment);
    if (steps.endsAfterCall(segment, activation)) {
      activation.returned = result;
      segment.pinned = activation;
      try {
        stop(
            segment,
            StopReason.STEP,
            "returned " + Previews.of(segment.thread, result),
            List.of(),
            null);
      } finally {
        segment.pinned = null;
        activation.returned = null;
      }
    }
  }

  void wrote(Segment segment, Write write) {
    List<Trigger> watching = triggers.onWrite(write.location(), write.field());
    List<Integer> hit =
        watching.isEmpty() ? List.of() : fire(watching, segment, Conditions.ofWrite(write));
    if (!hit.isEmpty()) {
      stop(
          segment,
          StopReason.DATA,
          write.describe(segment.thread, requireNonNull(watching.get(0).data()).name()),
          hit,
          null);
    }
  }

  /**
   * The ids of the triggers that stop the thread. The session counts hits, as it sees all sites.
   */
  List<Integer> fire(List<Trigger> candidates, Segment segment, Map<String, Object> extra) {
    List<Integer> stopping = new ArrayList<>(0);
    for (Trigger trigger : candidates) {
      SessionProtocol.Hit hit = site.isClosed() ? null : conditions.test(trigger, segment, extra);
      if (hit != null && ask(session -> session.hit(hit), false)) {
        stopping.add(trigger.id());
      }
    }
    return stopping;
  }

  void stop(
      Segment segment,
      StopReason reason,
      String description,
      List<Integer> hit,
      SessionProtocol.@Nullable FailureState failure) {
    if (!site.isClosed()) {
      segment.waker = tracker.timeline == null ? null : site.platform().waker();
      site.console().flush();
      announce(
          segment,
          new SessionProtocol.Stopped(
              segment.key, segment.name, reason, description, false, hit, failure));
      stay(segment);
    }
  }

  private synchronized void announce(Segment segment, SessionProtocol.Stopped stop) {
    if (!ending) {
      steps.expect(segment.key, null);
      segment.stopped = true;
      tracker.hot.rearm(segment.thread);
      stops++;
      session().stopped(stop);
    }
  }

  /** Blocks for as long as the thread counts as stopped. */
  void stay(Segment segment) {
    // A simulated thread must not poll here, as it would not without a debugger.
    while (segment.stopped && tracker.timeline != null) {
      site.platform().park(Platform.FOREVER);
    }
    if (segment.stopped) {
      try {
        segment.thread.await(
            DebugHook.STOPPED, false, ObliqThread.FOREVER, () -> !segment.stopped || released);
      } catch (Failure aborted) {
        session().escaped(new AgentProtocol.ThreadId(segment.key));
        throw aborted;
      } finally {
        segment.stopped = false;
        tracker.hot.rearm(segment.thread);
      }
    }
  }
}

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
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.SessionProtocol;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.StopReason;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Text;

/** Decides, for one attached session, where threads stop, and keeps them there. */
final class Control {
  private static final int ROOM_IN_CALLS = 5000;
  private static final int FRAMES_BETWEEN_TRIES = 1000;

  private final Site site;
  private final Tracker tracker;
  private final Channel<SessionProtocol> channel;
  private final Conditions conditions;
  private final Traps traps;

  /** Every site has each thread's step, since the thread may go anywhere. */
  private final Map<String, Step> steps = new ConcurrentHashMap<>();

  private final Set<Identity> introduced = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean stopOnEntry = new AtomicBoolean();
  private volatile Triggers triggers = new Triggers(List.of());
  private volatile boolean launched;
  private volatile boolean released;

  /** How often it has stopped a thread. */
  int stops;

  Control(Site site, Tracker tracker, Scopes scopes, Channel<SessionProtocol> channel) {
    this.site = site;
    this.tracker = tracker;
    this.channel = channel;
    this.conditions = new Conditions(site, scopes, tracker.timeline);
    this.traps = new Traps(site, scopes);
  }

  SessionProtocol session() {
    return channel.remote();
  }

  /** Gives up a question to a session that has gone. */
  private <T> T ask(Function<SessionProtocol, CompletableFuture<T>> request, T otherwise) {
    return channel
        .ask(request)
        .handle((answer, thrown) -> answer == null ? otherwise : answer)
        .join();
  }

  void configure(List<Trigger> configuration) {
    triggers = new Triggers(configuration);
  }

  void expect(String thread, @Nullable Step step) {
    steps.compute(thread, (key, old) -> step);
  }

  void start(AgentProtocol.Start start) {
    stopOnEntry.set(start.stopOnEntry());
    launched = start.launched();
    tracker.control = this;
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
      tracker.all().forEach(segments -> segments.forEach(Control::release));
    }
  }

  void resume(String thread) {
    tracker.segments(thread).forEach(Control::release);
  }

  private static void release(Segment segment) {
    if (segment.stopped) {
      segment.stopped = false;
      Runnable waker = segment.waker;
      if (waker != null) {
        waker.run();
      } else {
        segment.thread.wake();
      }
    }
  }

  /** Counts a blocked thread as stopped. Should it wake, it stays at its statement. */
  void hold(AgentProtocol.Hold hold) {
    List<Segment> segments = tracker.segments(hold.thread());
    Segment segment = segments.isEmpty() ? null : segments.get(segments.size() - 1);
    if (segment != null && (!segment.stopped || hold.reason() == StopReason.DEADLOCK)) {
      announce(segment, hold.reason(), hold.description(), List.of(), null);
    }
  }

  void began(Segment segment) {
    session().began(new SessionProtocol.Began(segment.key, segment.name));
  }

  void closed(Segment segment) {
    if (segment.level == 0) {
      session().ended(new AgentProtocol.ThreadId(segment.key));
    } else if (segment.stopped) {
      session().escaped(new AgentProtocol.ThreadId(segment.key));
    }
  }

  void calling(Segment segment, SiteAddress to) {
    stay(segment);
    if (tracker.timeline == null && !introduced.contains(to.id())) {
      ask(session -> session.reached(SiteRef.of(to)).thenApply(done -> true), false);
      introduced.add(to.id());
    }
  }

  void before(Segment segment, Activation activation, StatementNotes statement) {
    stay(segment);
    List<Trigger> here = triggers.at(statement);
    List<Integer> hit = here.isEmpty() ? List.of() : fire(here, segment, Map.of());
    Step step = stepOf(segment);
    boolean entry = stopOnEntry.get() && stopOnEntry.getAndSet(false);
    if (!hit.isEmpty()) {
      stop(segment, StopReason.BREAKPOINT, "", hit, null);
    } else if (entry) {
      stop(segment, StopReason.ENTRY, "", hit, null);
    } else if (step != null && ends(step, compare(segment, activation, step), statement)) {
      stop(
          segment,
          step.kind() == Step.Kind.PAUSE ? StopReason.PAUSE : StopReason.STEP,
          "",
          hit,
          null);
    }
  }

  private @Nullable Step stepOf(Segment segment) {
    return steps.isEmpty() ? null : steps.get(segment.key);
  }

  /** Positive when the activation is deeper in the thread's whole stack than the step's frame. */
  private static int compare(Segment segment, Activation activation, Step step) {
    return segment.level != step.level()
        ? Integer.compare(segment.level, step.level())
        : Integer.compare(activation.depth, step.depth());
  }

  private static boolean ends(Step step, int deeper, StatementNotes statement) {
    if (step.kind() == Step.Kind.PAUSE || deeper < 0) {
      return true;
    } else if (deeper > 0) {
      return step.kind() == Step.Kind.IN;
    }
    return step.kind() != Step.Kind.OUT
        && (statement.start.line() != step.line() || statement.opensLine());
  }

  /** A step that has left its frame ends in the middle of the caller's statement. */
  void called(Segment segment, Activation activation, Object result) {
    stay(segment);
    Step step = stepOf(segment);
    if (step != null && step.kind() != Step.Kind.PAUSE && compare(segment, activation, step) < 0) {
      activation.returned = result;
      try {
        stop(
            segment,
            StopReason.STEP,
            "returned " + Previews.of(segment.thread, result),
            List.of(),
            null);
      } finally {
        activation.returned = null;
      }
    }
  }

  void wrote(Segment segment, Located location, String field) {
    List<Trigger> watching = triggers.onWrite(location, field);
    if (!watching.isEmpty()) {
      Object value = Conditions.written(location, field);
      List<Integer> hit = fire(watching, segment, Conditions.ofWrite(location, field));
      if (!hit.isEmpty()) {
        String name = requireNonNull(watching.get(0).data()).name();
        stop(
            segment,
            StopReason.DATA,
            name + " := " + Previews.of(segment.thread, value),
            hit,
            null);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  void failed(Segment segment, Activation activation, Failure failure) {
    boolean fresh = segment.examined != failure;
    if ((!fresh && activation != segment.doubter)
        || !triggers.watchesFailures()
        || !hasRoom(segment, activation)
        || tracker.reported.contains(failure)) {
      return;
    }
    segment.examined = failure;
    segment.doubter = null;
    boolean error = failure.kind() == Failure.Kind.ERROR;
    Triggers configuration = triggers;
    List<Trigger> candidates = new ArrayList<>();
    if (fresh) {
      candidates.addAll(configuration.onFailure(error ? Trigger.Kind.ERROR : Trigger.Kind.RAISED));
    }
    List<Trigger> ifUncaught = configuration.onFailure(Trigger.Kind.UNCAUGHT);
    boolean uncaught =
        !ifUncaught.isEmpty() && !mayBeTrapped(segment, error ? null : failure.text());
    if (uncaught) {
      candidates.addAll(ifUncaught);
    }
    List<Integer> hit = fire(candidates, segment, Map.of("failure", Text.of(failure.text())));
    if (!hit.isEmpty()) {
      tracker.reported.add(failure);
      activation.failedAt = failure.trace().isEmpty() ? failure.position() : null;
      try {
        stop(
            segment,
            StopReason.FAILURE,
            (uncaught ? "uncaught " : "")
                + (error ? "error: " : "")
                + DebugException.describe(failure),
            hit,
            new SessionProtocol.FailureState(
                error, failure.text(), uncaught, FailureReport.of(failure)));
      } finally {
        activation.failedAt = null;
      }
    }
  }

  /**
   * After a runaway recursion, a failure must unwind a little before there is stack to report it.
   */
  private static boolean hasRoom(Segment segment, Activation activation) {
    try {
      return activation.depth <= segment.deepestWithRoom && descend(ROOM_IN_CALLS) == ROOM_IN_CALLS;
    } catch (StackOverflowError e) {
      // The JVM walks the whole stack at each overflow, so the next try comes much further down.
      segment.deepestWithRoom = Math.max(1, activation.depth - FRAMES_BETWEEN_TRIES);
      return false;
    }
  }

  private static int descend(int calls) {
    return calls == 0 ? 0 : 1 + descend(calls - 1);
  }

  private boolean mayBeTrapped(Segment segment, @Nullable String exception) {
    segment.doubter = traps.handlerFor(segment, exception);
    return segment.doubter != null
        || (segment.level > 0
            && ask(
                session ->
                    session.trapped(
                        new AgentProtocol.TrapQuery(segment.key, segment.level, exception)),
                true));
  }

  boolean traps(AgentProtocol.TrapQuery query) {
    return tracker.segments(query.thread()).stream()
        .anyMatch(
            segment ->
                segment.level < query.level()
                    && traps.handlerFor(segment, query.exception()) != null);
  }

  /**
   * The ids of the triggers that stop the thread. The session counts hits, as it sees all sites.
   */
  private List<Integer> fire(List<Trigger> candidates, Segment segment, Map<String, Object> extra) {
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
      announce(segment, reason, description, hit, failure);
      stay(segment);
    }
  }

  private void announce(
      Segment segment,
      StopReason reason,
      String description,
      List<Integer> hit,
      SessionProtocol.@Nullable FailureState failure) {
    steps.remove(segment.key);
    segment.stopped = true;
    stops++;
    session()
        .stopped(
            new SessionProtocol.Stopped(
                segment.key, segment.name, reason, description, hit, failure));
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
      }
    }
  }
}

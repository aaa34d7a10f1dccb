package org.obliq.debug.agent;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Hop;
import org.obliq.runtime.code.Position;
import org.obliq.runtime.compiler.Supervisor;
import org.obliq.runtime.compiler.TieredRoutine;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.interpreter.Frame;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalCell;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Value;

/** The hook. It keeps each thread's frames and hops, so that a debugger can come at any moment. */
final class Tracker implements DebugHook, Supervisor {
  /** The name of the threads that look and evaluate for the debugger. */
  static final String ERRAND = "(debugger)";

  final HopLog hops = new HopLog();
  final SourceLog sources = new SourceLog();
  final HotCode hot = new HotCode(this);

  /** Failures that a thread has stopped for, here or at the site that they came from. */
  final Set<Failure> reported =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  volatile @Nullable Control control;
  volatile String address = "";

  /** Null unless the site is simulated. */
  final @Nullable Timeline timeline;

  /** By thread, outermost first. */
  private final Map<String, List<Segment>> segments = new ConcurrentHashMap<>();

  Tracker(@Nullable Timeline timeline) {
    this.timeline = timeline;
  }

  List<Segment> segments(String thread) {
    return segments.getOrDefault(thread, List.of());
  }

  Collection<List<Segment>> all() {
    return segments.values();
  }

  /** Each thread's last segment here. */
  Stream<Segment> innermost() {
    return all().stream().map(stays -> stays.get(stays.size() - 1));
  }

  private Segment open(Segment segment, boolean muted) {
    segment.muted = muted;
    segment.thread.notes = segment;
    if (!muted) {
      segments.merge(
          segment.key,
          List.of(segment),
          (outer, inner) -> Stream.concat(outer.stream(), inner.stream()).toList());
    }
    hot.rearm(segment.thread);
    return segment;
  }

  private void close(Segment segment) {
    segments.computeIfPresent(
        segment.key,
        (key, all) -> {
          List<Segment> rest = all.stream().filter(other -> other != segment).toList();
          return rest.isEmpty() ? null : rest;
        });
    Control attached = controlOf(segment);
    if (attached != null) {
      attached.closed(segment);
    }
  }

  private @Nullable Control controlOf(Segment segment) {
    return segment.muted ? null : control;
  }

  @Override
  public String address() {
    return address;
  }

  @Override
  public void threadBegan(ObliqThread thread) {
    String name = thread.handle().name();
    Segment segment =
        open(
            new Segment(thread, name + " (" + thread.site().name() + ")", 0, null),
            name.equals(ERRAND));
    if (timeline != null) {
      timeline.began(segment);
    }
    Control attached = controlOf(segment);
    if (attached != null) {
      attached.began(segment);
    }
  }

  @Override
  public void threadEnded(ObliqThread thread) {
    close(Segment.of(thread));
  }

  /** The inner context takes the segment's place, with its frames below its own. */
  @Override
  public void delegated(ObliqThread outer, ObliqThread inner) {
    Segment whole = Segment.of(outer);
    Segment part = whole.delegate(inner);
    inner.notes = part;
    replace(whole, part);
    hot.rearm(inner);
  }

  @Override
  public void reclaimed(ObliqThread outer, ObliqThread inner) {
    Segment whole = Segment.of(outer);
    Segment part = Segment.of(inner);
    part.muted = true;
    whole.clock = part.clock;
    replace(part, whole);
    hot.rearm(outer);
  }

  private void replace(Segment old, Segment fresh) {
    segments.computeIfPresent(
        old.key, (key, all) -> all.stream().map(one -> one == old ? fresh : one).toList());
  }

  @Override
  public void entered(Frame frame) {
    Segment.of(frame.thread).enter(frame);
  }

  @Override
  public void left(Frame frame) {
    Segment segment = Segment.of(frame.thread);
    segment.interpreted = segment.activationOf(frame).below;
  }

  @Override
  public @Nullable Statement before(Frame frame, Statement statement) {
    Segment segment = Segment.of(frame.thread);
    Activation activation = segment.activationOf(frame);
    Statement outer = activation.statement;
    activation.statement = statement;
    if (!segment.muted) {
      if (statement.notes == null) {
        sources.add(statement.term.position().source());
      }
      Control attached = control;
      StatementNotes notes = segment.notesOf(activation);
      if (timeline != null) {
        timeline.moment(
            this,
            segment,
            Timeline.Kind.STATEMENT,
            notes,
            it -> it.before(segment, activation, notes));
      } else if (attached != null) {
        attached.before(segment, activation, notes);
      }
    }
    return outer;
  }

  @Override
  public void compiling(TieredRoutine routine) {
    sources.add(routine.code().function().position().source());
    hot.add(routine);
  }

  @Override
  public void beforeStatement(ObliqThread thread) {
    inCompiled(
        thread, (attached, segment, top) -> attached.before(segment, top, segment.notesOf(top)));
  }

  @Override
  public void afterCall(ObliqThread thread, Object result) {
    inCompiled(thread, (attached, segment, top) -> attached.called(segment, top, result));
  }

  @Override
  public void failing(ObliqThread thread, Failure failure) {
    Control watching = control;
    if (watching != null
        && failure.kind() != Failure.Kind.ABORT
        && watching.failures.concern(Segment.of(thread), failure)) {
      inCompiled(
          thread, (attached, segment, top) -> attached.failures.failed(segment, top, failure));
    }
  }

  private interface Report {
    void to(Control attached, Segment segment, Activation top);
  }

  private void inCompiled(ObliqThread thread, Report report) {
    Segment segment = Segment.of(thread);
    Control attached = controlOf(segment);
    Activation top = attached == null ? null : segment.top();
    if (attached != null && top != null && top.statement != null) {
      report.to(attached, segment, top);
    }
  }

  @Override
  public void made(ObliqThread thread, Value value) {
    Activation top = Segment.of(thread).top();
    Position position = top == null ? null : top.position();
    if (value instanceof Condition condition) {
      condition.madeAt = position;
    } else {
      (value instanceof LocalObject object ? requireNonNull(object.mutex()) : (Mutex) value)
              .madeAt =
          position;
    }
  }

  @Override
  public void after(Frame frame, @Nullable Statement outer) {
    Segment segment = Segment.of(frame.thread);
    Activation activation = segment.activationOf(frame);
    Control attached = segment.stopped ? controlOf(segment) : null;
    if (attached != null) {
      attached.stay(segment);
    }
    activation.statement = outer;
  }

  @Override
  public void called(Frame frame, Object result) {
    Segment segment = Segment.of(frame.thread);
    Control attached = controlOf(segment);
    if (timeline != null && !segment.muted) {
      timeline.moment(
          this,
          segment,
          Timeline.Kind.RESULT,
          result,
          it -> it.called(segment, segment.activationOf(frame), result));
    } else if (attached != null) {
      attached.called(segment, segment.activationOf(frame), result);
    }
  }

  @Override
  public void failed(Frame frame, Failure failure) {
    Segment segment = Segment.of(frame.thread);
    Control attached = controlOf(segment);
    if (failure.kind() == Failure.Kind.ABORT) {
      return;
    } else if (timeline != null && !segment.muted) {
      timeline.moment(
          this,
          segment,
          Timeline.Kind.FAILURE,
          failure,
          it -> it.failures.failed(segment, segment.activationOf(frame), failure));
    } else if (attached != null) {
      attached.failures.failed(segment, segment.activationOf(frame), failure);
    }
  }

  @Override
  public void wrote(ObliqThread thread, Located location, String field) {
    changed(
        thread,
        location,
        field,
        null,
        location instanceof LocalObject object
            ? object.field(object.shape().require(field))
            : ((LocalCell) location).value());
  }

  @Override
  public void changed(
      ObliqThread thread, Located location, String field, @Nullable Object old, Object value) {
    Segment segment = Segment.of(thread);
    Control attached = controlOf(segment);
    Write write = new Write(location, field, old, value);
    if (timeline != null && !segment.muted) {
      timeline.moment(this, segment, Timeline.Kind.WRITE, write, it -> it.wrote(segment, write));
    } else if (attached != null) {
      attached.wrote(segment, write);
    }
  }

  @Override
  public byte[] calling(ObliqThread thread, SiteAddress to, String operation) {
    Segment segment = Segment.of(thread);
    if (segment.muted) {
      return new Baggage(0, true, "").write();
    }
    Control attached = control;
    if (attached != null) {
      attached.calling(segment, to);
    }
    Activation top = segment.top();
    segment.depthWhenAway = segment.depth();
    Segment.Crossing call =
        new Segment.Crossing(to, operation, top == null ? null : top.position());
    segment.outgoing = call;
    hops.made(segment, call, Hop.Kind.CALL, 0);
    return new Baggage(segment.clock, false, segment.name).write();
  }

  @Override
  public void arrived(
      ObliqThread thread, SiteAddress from, String operation, int level, byte[] state) {
    Baggage baggage = Baggage.read(state);
    List<Segment> earlier = segments(HexFormat.of().toHexDigits(thread.handle().id()));
    String name =
        !earlier.isEmpty()
            ? earlier.get(0).name
            : !baggage.name().isEmpty() ? baggage.name() : "a thread from " + from.name();
    Segment.Crossing call = new Segment.Crossing(from, operation, null);
    Segment segment = open(new Segment(thread, name, level, call), baggage.flagged());
    if (!segment.muted) {
      hops.served(segment, call, Hop.Kind.CALL, baggage.clock());
    }
  }

  @Override
  public byte[] replying(ObliqThread thread, @Nullable Failure failure) {
    Segment segment = Segment.of(thread);
    thread.notes = segment.waiting;
    hot.rearm(thread);
    close(segment);
    if (!segment.muted) {
      hops.served(
          segment,
          requireNonNull(segment.incoming),
          failure == null ? Hop.Kind.RETURN : Hop.Kind.FAILURE,
          0);
    }
    return new Baggage(segment.clock, failure != null && reported.contains(failure), "").write();
  }

  @Override
  public void returned(ObliqThread thread, byte[] state, @Nullable Object outcome) {
    Segment segment = Segment.of(thread);
    Segment.Crossing call = segment.outgoing;
    if (call != null && !segment.muted) {
      segment.outgoing = null;
      Baggage baggage = Baggage.read(state);
      if (baggage.flagged() && outcome instanceof Failure failure) {
        reported.add(failure);
      }
      hops.made(
          segment,
          call,
          outcome instanceof Object[] ? Hop.Kind.RETURN : Hop.Kind.FAILURE,
          baggage.clock());
    }
  }
}

package org.obliq.debug.agent;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.AgentProtocol;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.SiteRef;
import org.obliq.debug.protocol.SourceFile;
import org.obliq.runtime.Site;
import org.obliq.runtime.net.transport.Refusal;

/** Answers a session's requests. Those that may block run apart from the connection's thread. */
public final class AgentService implements AgentProtocol {
  private final Site site;
  private final SiteRef self;
  private final Tracker tracker;
  private final Control control;
  private final Inspector inspector;
  private final WaitDescriptions waits;
  private final Runnable onStart;

  AgentService(
      Site site, SiteRef self, Tracker tracker, Control control, Scopes scopes, Runnable onStart) {
    this.site = site;
    this.self = self;
    this.tracker = tracker;
    this.control = control;
    this.inspector = new Inspector(site, self, tracker, scopes);
    this.waits = new WaitDescriptions(scopes);
    this.onStart = onStart;
  }

  @Override
  public CompletableFuture<SiteRef> site() {
    return completedFuture(self);
  }

  @Override
  public CompletableFuture<Void> configure(Configuration configuration) {
    control.configure(configuration.triggers());
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> expect(Expectation expectation) {
    inspector.forget(expectation.thread(), expectation.last());
    control.expect(expectation.thread(), expectation.step());
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> start(Start start) {
    control.start(start);
    onStart.run();
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> hold(Hold hold) {
    control.hold(hold);
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> resume(ThreadId thread) {
    control.resume(thread.thread());
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Void> freeze(Freeze freeze) {
    if (freeze.frozen()) {
      return control.freeze();
    }
    control.thaw();
    return completedFuture(null);
  }

  @Override
  public CompletableFuture<Stillness> stillness() {
    return completedFuture(
        new Stillness(
            tracker
                .innermost()
                .allMatch(
                    segment ->
                        segment.stopped
                            || (segment.outgoing != null && !segment.hasTimeLimit())
                            || WaitDescriptions.isEndless(segment)),
            site.isServing(),
            site.expectsEvents()));
  }

  @Override
  public CompletableFuture<List<ThreadState>> threads() {
    return completedFuture(tracker.innermost().map(this::state).toList());
  }

  @Override
  public CompletableFuture<List<ThreadState>> waits() {
    return completedFuture(
        tracker
            .innermost()
            .filter(segment -> WaitDescriptions.holder(segment.awaited()) != null)
            .map(this::state)
            .toList());
  }

  private ThreadState state(Segment segment) {
    return new ThreadState(
        segment.key, segment.name, segment.level, segment.thread.waits, waits.of(segment));
  }

  @Override
  public CompletableFuture<List<FrameState>> frames(FrameQuery query) {
    return completedFuture(
        tracker.segments(query.thread()).stream()
            .filter(segment -> segment.level == query.level())
            .flatMap(segment -> frames(segment, query.skip(), query.count()).stream())
            .toList());
  }

  private static List<FrameState> frames(Segment segment, int skip, int count) {
    return segment
        .frames()
        .skip(skip)
        .limit(count)
        .map(
            frame ->
                new FrameState(
                    frame.depth, frame.name(), Place.of(frame.position()), Scopes.names(frame)))
        .toList();
  }

  @Override
  public CompletableFuture<List<String>> names(NameQuery query) {
    return completedFuture(inspector.names(query));
  }

  @Override
  public CompletableFuture<List<SegmentState>> stack(StackQuery query) {
    return completedFuture(
        tracker.segments(query.thread()).stream()
            .map(segment -> state(segment, query.limit()))
            .toList());
  }

  private SegmentState state(Segment segment, int limit) {
    Segment.Crossing incoming = segment.incoming;
    Segment.Crossing outgoing = segment.outgoing;
    return new SegmentState(
        segment.level,
        incoming == null ? null : SiteRef.of(incoming.peer()),
        incoming == null ? "" : incoming.operation(),
        outgoing == null ? null : SiteRef.of(outgoing.peer()),
        waits.of(segment),
        (int) segment.frames().count(),
        frames(segment, 0, limit));
  }

  @Override
  public CompletableFuture<Hops> hops(ThreadId thread) {
    return completedFuture(tracker.hops.of(thread.thread(), self));
  }

  @Override
  public CompletableFuture<Boolean> traps(TrapQuery query) {
    return completedFuture(control.failures.traps(query));
  }

  @Override
  public CompletableFuture<String> locate(SiteRef other) {
    return inspector.errand(
        unused -> {
          try {
            return site.network().debugAddress(other.toAddress());
          } catch (IOException e) {
            throw new DebugException(Refusal.describe(e));
          }
        });
  }

  @Override
  public CompletableFuture<@Nullable Owner> owner(Holder holder) {
    return completedFuture(inspector.owner(holder));
  }

  @Override
  public CompletableFuture<List<Binding>> variables(Page page) {
    return inspector.repeatable((it, thread) -> it.variables(thread, page), false);
  }

  @Override
  public CompletableFuture<Binding> evaluate(Evaluation evaluation) {
    return inspector.repeatable((it, thread) -> it.evaluate(thread, evaluation), evaluation.sets());
  }

  @Override
  public CompletableFuture<Binding> assign(Assignment assignment) {
    return inspector.repeatable((it, thread) -> it.assign(thread, assignment), true);
  }

  @Override
  public CompletableFuture<List<SourceFile>> sources() {
    return completedFuture(site.files().stream().map(SourceFile::of).distinct().toList());
  }

  @Override
  public CompletableFuture<@Nullable String> text(SourceFile source) {
    return completedFuture(tracker.sources.text(site, source.hash()));
  }
}

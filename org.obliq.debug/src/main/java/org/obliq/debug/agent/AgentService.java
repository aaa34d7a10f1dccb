package org.obliq.debug.agent;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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
  private final Runnable onStart;

  AgentService(
      Site site, SiteRef self, Tracker tracker, Control control, Scopes scopes, Runnable onStart) {
    this.site = site;
    this.self = self;
    this.tracker = tracker;
    this.control = control;
    this.inspector = new Inspector(site, self, tracker, scopes);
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
    inspector.forget(expectation.thread());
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
  public CompletableFuture<List<ThreadState>> threads() {
    return completedFuture(states().toList());
  }

  @Override
  public CompletableFuture<List<ThreadState>> waits() {
    return completedFuture(
        states()
            .filter(state -> state.waiting() != null && state.waiting().holder() != null)
            .toList());
  }

  private Stream<ThreadState> states() {
    return tracker.all().stream()
        .map(segments -> segments.get(segments.size() - 1))
        .map(
            segment ->
                new ThreadState(
                    segment.key,
                    segment.name,
                    segment.level,
                    segment.progress,
                    segment.blockedOn()));
  }

  @Override
  public CompletableFuture<List<SegmentState>> stack(StackQuery query) {
    return completedFuture(
        tracker.segments(query.thread()).stream()
            .map(segment -> state(segment, query.limit()))
            .toList());
  }

  private static SegmentState state(Segment segment, int limit) {
    Activation top = segment.top;
    List<FrameState> frames = new ArrayList<>();
    for (Activation frame = top; frame != null && frames.size() < limit; frame = frame.caller) {
      frames.add(
          new FrameState(
              frame.depth, frame.name(), Place.of(frame.position()), Scopes.names(frame)));
    }
    Segment.Crossing incoming = segment.incoming;
    Segment.Crossing outgoing = segment.outgoing;
    return new SegmentState(
        segment.level,
        incoming == null ? null : SiteRef.of(incoming.peer()),
        incoming == null ? "" : incoming.operation(),
        outgoing == null ? null : SiteRef.of(outgoing.peer()),
        segment.blockedOn(),
        top == null ? 0 : top.depth,
        frames);
  }

  @Override
  public CompletableFuture<Hops> hops(ThreadId thread) {
    return completedFuture(tracker.hops.of(thread.thread(), self));
  }

  @Override
  public CompletableFuture<Boolean> traps(TrapQuery query) {
    return completedFuture(control.traps(query));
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

package org.obliq.debug.dap;

import static java.util.Objects.requireNonNullElse;

import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.ContinuedEventArguments;
import org.eclipse.lsp4j.debug.StepBackArguments;
import org.eclipse.lsp4j.debug.SteppingGranularity;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Stop;

/** Resumes and steps. Unless a request says {@code singleThread}, all stopped threads go on. */
final class RunRequests {
  private final DebugSession session;
  private final Outbox outbox;

  /** What a request means that does not say. */
  volatile boolean singleThreadByDefault;

  RunRequests(DebugSession session, Outbox outbox) {
    this.session = session;
    this.outbox = outbox;
  }

  private boolean resumesAll(@Nullable Boolean singleThread) {
    return session.stopsTogether() || !requireNonNullElse(singleThread, singleThreadByDefault);
  }

  ContinueResponse resume(ContinueArguments request) {
    ContinueResponse response = new ContinueResponse();
    response.setAllThreadsContinued(resumesAll(request.getSingleThread()));
    if (response.getAllThreadsContinued()) {
      Stop unused = session.stopOf(request.getThreadId());
      session.resumeAll();
    } else {
      session.resume(request.getThreadId());
    }
    return response;
  }

  /** A step's response cannot say that other threads have gone on too, so an event does. */
  void step(
      int thread,
      DebugSession.Stride stride,
      @Nullable SteppingGranularity granularity,
      @Nullable Boolean singleThread) {
    boolean all = resumesAll(singleThread);
    boolean others = all && session.stoppedThreads() > 1;
    session.step(thread, stride, byStatement(granularity), all);
    if (others) {
      ContinuedEventArguments event = new ContinuedEventArguments();
      event.setThreadId(thread);
      event.setAllThreadsContinued(true);
      outbox.sendNow(to -> to.continued(event));
    }
  }

  void stepBack(StepBackArguments request, DebugSession.Stride stride) {
    session.stepBack(request.getThreadId(), stride, byStatement(request.getGranularity()));
  }

  private static boolean byStatement(@Nullable SteppingGranularity granularity) {
    return granularity != null && granularity != SteppingGranularity.LINE;
  }
}

package org.obliq.ui.debug;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IStackFrame;
import org.eclipse.debug.core.model.IThread;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.StopReason;
import org.obliq.debug.session.CallStack;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Stop;

/** One Obliq thread, with its frames at all the sites that it spans. */
public final class ThreadElement extends Steppable implements IThread {
  private static final int MOST_FRAMES = 1000;

  private final int id;
  private final String name;
  private volatile @Nullable Stop stop;
  private volatile List<ObliqFrame> frames = List.of();
  private volatile String status = "";
  private volatile boolean stepping;
  private volatile boolean ended;
  private volatile boolean unread;

  ThreadElement(ObliqTarget target, int id, String name) {
    super(target);
    this.id = id;
    this.name = name;
  }

  public int id() {
    return id;
  }

  @Override
  public ThreadElement thread() {
    return this;
  }

  @Nullable Stop stop() {
    return stop;
  }

  boolean isInStep() {
    return stepping;
  }

  void stopped(Stop reason) {
    readFrames(reason);
    stop = reason;
    stepping = false;
    fireSuspendEvent(
        switch (reason.reason()) {
          case STEP -> DebugEvent.STEP_END;
          case PAUSE -> DebugEvent.CLIENT_REQUEST;
          case ENTRY, BREAKPOINT, DATA, FAILURE, DEADLOCK, HANG -> DebugEvent.BREAKPOINT;
        });
  }

  /**
   * Its old frames go, as a selected one would keep the Debug view from the thread that matters.
   */
  void dropFrames() {
    frames = List.of();
  }

  /** It has halted because another thread has stopped. Its frames are read when somebody looks. */
  void halted(Stop reason) {
    status = "Suspended";
    unread = true;
    stop = reason;
    stepping = false;
    fireChangeEvent(DebugEvent.CONTENT);
    fireChangeEvent(DebugEvent.STATE);
  }

  boolean hasFrame(ObliqFrame frame) {
    return frames.contains(frame);
  }

  private void readFrames(Stop reason) {
    unread = false;
    String suspended =
        "Suspended" + (reason.site().isEmpty() ? "" : " at " + reason.site()) + why(reason);
    try {
      CallStack stack = target().session().stack(id, MOST_FRAMES);
      // Frames that live on stay the same objects, which keeps their variables expanded.
      Map<Object, ObliqFrame> known = new HashMap<>();
      frames.forEach(frame -> known.put(frame.identity(), frame));
      Map<Optional<Place>, Optional<Place>> places = new HashMap<>();
      frames =
          stack.frames().stream()
              .map(
                  frame -> {
                    Place shown =
                        places
                            .computeIfAbsent(
                                Optional.ofNullable(frame.place()),
                                place ->
                                    place.map(at -> SourceLocator.current(target().session(), at)))
                            .orElse(null);
                    return Objects.requireNonNullElseGet(
                            known.remove(ObliqFrame.identity(frame, shown)),
                            () -> new ObliqFrame(this, frame))
                        .showing(frame, shown);
                  })
              .toList();
      status =
          suspended
              + waiting(reason)
              + (stack.size() > frames.size()
                  ? "; " + frames.size() + " of " + stack.size() + " frames shown"
                  : "");
    } catch (DebugException e) {
      frames = List.of();
      status = suspended + "; " + e.getMessage();
    }
  }

  private static String why(Stop stop) {
    return switch (stop.reason()) {
      case PAUSE -> "";
      case STEP, ENTRY -> stop.description().isEmpty() ? "" : ": " + stop.description();
      case HANG -> ": hang";
      case BREAKPOINT -> ": breakpoint";
      case DEADLOCK -> ": deadlock";
      case DATA, FAILURE -> ": " + stop.description();
    };
  }

  private String waiting(Stop reason) {
    return reason.reason() == StopReason.PAUSE || reason.reason().isStuck()
        ? target().session().threads().stream()
            .filter(thread -> thread.id() == id && !thread.waiting().isEmpty())
            .map(thread -> "; " + thread.waiting())
            .collect(Collectors.joining())
        : "";
  }

  void running(int detail) {
    stop = null;
    stepping = detail != DebugEvent.CLIENT_REQUEST && detail != DebugEvent.UNSPECIFIED;
    fireResumeEvent(detail);
  }

  void go(int detail, Consumer<DebugSession> request) {
    Stop was;
    synchronized (this) {
      was = stop;
      if (was == null) {
        return;
      }
      running(detail);
    }
    target().updateBreakpoints();
    try {
      request.accept(target().session());
    } catch (DebugException e) {
      Notices.print("The thread " + name + " cannot go on: " + e.getMessage());
      if (!isTerminated()) {
        stopped(was);
      }
    }
  }

  /** Sets out for another moment of a simulated run. It may be called on the UI thread. */
  public void travel(Consumer<DebugSession> request) {
    Job.createSystem("Going back", (ICoreRunnable) monitor -> go(DebugEvent.STEP_OVER, request))
        .schedule();
  }

  void pause() {
    try {
      target().session().pause(id);
    } catch (DebugException e) {
      Notices.print("The thread " + name + " cannot be suspended: " + e.getMessage());
    }
  }

  void ended() {
    ended = true;
    stop = null;
    stepping = false;
    fireTerminateEvent();
  }

  String label() {
    return "Thread ["
        + name
        + "] ("
        + (isTerminated() ? "Ended" : isSuspended() ? status : stepping ? "Stepping" : "Running")
        + ")";
  }

  @Override
  public boolean isTerminated() {
    return ended || super.isTerminated();
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public int getPriority() {
    return 0;
  }

  @Override
  public IStackFrame[] getStackFrames() {
    Stop reason = stop;
    if (unread && reason != null) {
      readFrames(reason);
    }
    return isSuspended() ? frames.toArray(IStackFrame[]::new) : new IStackFrame[0];
  }

  @Override
  public boolean hasStackFrames() {
    return isSuspended() && (unread || !frames.isEmpty());
  }

  @Override
  public @Nullable IStackFrame getTopStackFrame() {
    return isSuspended() ? frames.stream().findFirst().orElse(null) : null;
  }

  @Override
  public IBreakpoint[] getBreakpoints() {
    Stop reason = stop;
    return reason == null ? new IBreakpoint[0] : target().breakpointsOf(reason);
  }
}

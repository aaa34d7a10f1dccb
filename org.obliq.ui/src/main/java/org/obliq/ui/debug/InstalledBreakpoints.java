package org.obliq.ui.debug;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IMarkerDelta;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.IBreakpointManagerListener;
import org.eclipse.debug.core.IBreakpointsListener;
import org.eclipse.debug.core.model.IBreakpoint;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DebugException;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.session.Breakpoint;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.breakpoints.FailureBreakpoint;
import org.obliq.ui.breakpoints.ObliqBreakpoint;
import org.obliq.ui.breakpoints.SourceBreakpoint;
import org.obliq.ui.breakpoints.Watchpoint;

/** Keeps a session's breakpoints the same as Eclipse's. */
final class InstalledBreakpoints implements IBreakpointsListener, IBreakpointManagerListener {
  private final DebugSession session;
  private final IBreakpointManager manager = DebugPlugin.getDefault().getBreakpointManager();
  private final Map<ObliqBreakpoint, Installed> installed = new ConcurrentHashMap<>();
  private final Job update =
      Job.createSystem("Setting Obliq breakpoints", (ICoreRunnable) monitor -> update());
  private volatile @Nullable ObliqBreakpoint destination;
  private @Nullable Breakpoint uncaught;

  /** The label changes with everything that matters to the session. */
  private record Installed(String label, Breakpoint inSession) {}

  InstalledBreakpoints(DebugSession session) {
    this.session = session;
  }

  void start() {
    manager.addBreakpointListener(this);
    manager.addBreakpointManagerListener(this);
    update();
  }

  void stop() {
    manager.removeBreakpointListener(this);
    manager.removeBreakpointManagerListener(this);
    update.cancel();
    Watchpoint.removeAll(session);
  }

  /** Sets the breakpoint of Run to Line before it returns, or clears it soon. */
  void runTo(@Nullable ObliqBreakpoint breakpoint) {
    ObliqBreakpoint reached = destination;
    destination = breakpoint;
    if (breakpoint != null) {
      update();
    } else if (reached != null) {
      update.schedule();
      Job.createSystem(
              "Ending Run to Line", (ICoreRunnable) monitor -> reached.getMarker().delete())
          .schedule();
    }
  }

  /** Also called before a thread resumes, so that it meets the breakpoints that the user sees. */
  synchronized void update() {
    Set<ObliqBreakpoint> wanted = new HashSet<>();
    ObliqBreakpoint.all()
        .filter(
            breakpoint ->
                manager.isEnabled()
                    && breakpoint.appliesTo(session)
                    && breakpoint.getMarker().getAttribute(IBreakpoint.ENABLED, false))
        .forEach(wanted::add);
    Optional.ofNullable(destination).ifPresent(wanted::add);
    try {
      wanted.forEach(this::install);
      updateUncaught();
      for (ObliqBreakpoint breakpoint : List.copyOf(installed.keySet())) {
        if (!wanted.contains(breakpoint)) {
          session.breakpoints().remove(requireNonNull(installed.remove(breakpoint)).inSession());
        }
      }
    } catch (DebugException e) {
      Notices.print("The breakpoints could not be set: " + e.getMessage());
    }
  }

  /** The user's own breakpoint for uncaught failures, enabled or not, takes the default's place. */
  private void updateUncaught() {
    boolean wanted =
        manager.isEnabled()
            && ObliqPlugin.preferences().getBoolean(EditorPreferences.UNCAUGHT)
            && ObliqBreakpoint.all()
                .noneMatch(
                    any ->
                        any instanceof FailureBreakpoint own
                            && own.kind() == Target.Failures.UNCAUGHT);
    if (wanted && uncaught == null) {
      uncaught = session.breakpoints().add(Target.Failures.UNCAUGHT, BreakpointOptions.NONE);
    } else if (!wanted && uncaught != null) {
      session.breakpoints().remove(uncaught);
      uncaught = null;
    }
  }

  private void install(ObliqBreakpoint breakpoint) {
    String label = breakpoint.label();
    BreakpointOptions options = breakpoint.options();
    Installed old = installed.get(breakpoint);
    if (old != null && old.label().equals(label) && old.inSession().options().equals(options)) {
      return;
    }
    Breakpoint added = session.breakpoints().add(breakpoint.target(session), options);
    installed.put(breakpoint, new Installed(label, added));
    if (old != null) {
      session.breakpoints().remove(old.inSession());
    }
    Place landed = added.place();
    if (added.doubt() != null) {
      report(added);
    } else if (landed != null
        && breakpoint instanceof SourceBreakpoint onLine
        && onLine.line() != landed.line()
        // A line of the text that a site runs says nothing of a file that has been edited since.
        && session.sources().localFile(landed.source()) != null) {
      Job.createSystem(
              "Moving a breakpoint to its code",
              (ICoreRunnable)
                  monitor -> {
                    if (onLine.getMarker().exists()) {
                      onLine
                          .getMarker()
                          .setAttributes(
                              new String[] {
                                IMarker.LINE_NUMBER, IMarker.CHAR_START, IMarker.CHAR_END
                              },
                              new Object[] {landed.line(), -1, -1});
                    }
                  })
          .schedule();
    }
  }

  void report(Breakpoint changed) {
    for (IBreakpoint breakpoint : withIds(List.of(changed.id()))) {
      Notices.print(
          "The breakpoint "
              + ((ObliqBreakpoint) breakpoint).subject()
              + (changed.doubt() == null
                  ? " is in force again."
                  : " cannot be hit: " + changed.doubt()));
    }
  }

  IBreakpoint[] withIds(List<Integer> ids) {
    return installed.entrySet().stream()
        .filter(entry -> ids.contains(entry.getValue().inSession().id()))
        .map(Map.Entry::getKey)
        .toArray(IBreakpoint[]::new);
  }

  @Override
  public void breakpointsAdded(IBreakpoint[] breakpoints) {
    update.schedule();
  }

  @Override
  public void breakpointsRemoved(IBreakpoint[] breakpoints, IMarkerDelta[] deltas) {
    update.schedule();
  }

  @Override
  public void breakpointsChanged(IBreakpoint[] breakpoints, IMarkerDelta[] deltas) {
    update.schedule();
  }

  @Override
  public void breakpointManagerEnablementChanged(boolean enabled) {
    update.schedule();
  }
}

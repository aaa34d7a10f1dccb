package org.obliq.ui.breakpoints;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.model.IBreakpoint;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;

/** Stops after a write to one variable or field. It ends with the run in which that lives. */
public final class Watchpoint extends org.eclipse.debug.core.model.Breakpoint
    implements ObliqBreakpoint {
  private final DebugSession session;
  private final String name;
  private final DataLocation location;

  private Watchpoint(DebugSession session, String name, DataLocation location)
      throws CoreException {
    this.session = session;
    this.name = name;
    this.location = location;
    setMarker(
        ResourcesPlugin.getWorkspace()
            .getRoot()
            .createMarker(
                "org.obliq.ui.watchpoint",
                Map.of(ID, MODEL, ENABLED, true, PERSISTED, false, IMarker.TRANSIENT, true)));
  }

  private static Stream<Watchpoint> of(DebugSession session) {
    return ObliqBreakpoint.all()
        .filter(any -> any instanceof Watchpoint && any.appliesTo(session))
        .map(Watchpoint.class::cast);
  }

  public static void toggle(DebugSession session, String name, DataLocation location)
      throws CoreException {
    IBreakpointManager manager = DebugPlugin.getDefault().getBreakpointManager();
    Optional<Watchpoint> present =
        of(session).filter(it -> it.location.equals(location)).findFirst();
    if (present.isPresent()) {
      manager.removeBreakpoint(present.get(), true);
    } else {
      manager.addBreakpoint(new Watchpoint(session, name, location));
    }
  }

  public static void removeAll(DebugSession session) {
    IBreakpoint[] ended = of(session).toArray(IBreakpoint[]::new);
    if (ended.length > 0) {
      Job.createSystem(
              "Removing watchpoints",
              (ICoreRunnable)
                  monitor ->
                      DebugPlugin.getDefault()
                          .getBreakpointManager()
                          .removeBreakpoints(ended, true))
          .schedule();
    }
  }

  @Override
  public boolean appliesTo(DebugSession other) {
    return session.equals(other);
  }

  @Override
  public String getModelIdentifier() {
    return MODEL;
  }

  @Override
  public String subject() {
    return "Writes to " + name + " @ " + location.owner().name();
  }

  @Override
  public Target target(DebugSession unused) {
    return new Target.Data(location);
  }
}

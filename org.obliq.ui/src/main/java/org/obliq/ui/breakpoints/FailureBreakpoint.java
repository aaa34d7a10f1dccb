package org.obliq.ui.breakpoints;

import java.util.Arrays;
import java.util.Map;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.DebugSession;
import org.obliq.debug.session.Target;

/** Stops where an exception is raised or an error happens, with the stack intact. */
public final class FailureBreakpoint extends org.eclipse.debug.core.model.Breakpoint
    implements ObliqBreakpoint {
  private static final String KIND = "org.obliq.failures";

  /** Run &gt; Add Obliq Exception Breakpoint. */
  public static final class Add extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      var dialog =
          new BreakpointDialog(
              HandlerUtil.getActiveShell(event),
              "Add Obliq Exception Breakpoint",
              BreakpointOptions.NONE,
              Target.Failures.UNCAUGHT);
      if (dialog.open() == Window.OK) {
        Job.create(
                "Adding a breakpoint",
                (ICoreRunnable)
                    monitor -> {
                      FailureBreakpoint breakpoint = new FailureBreakpoint();
                      breakpoint.setMarker(
                          ResourcesPlugin.getWorkspace()
                              .getRoot()
                              .createMarker(
                                  "org.obliq.ui.failureBreakpoint",
                                  Map.of(ID, MODEL, ENABLED, true)));
                      dialog.applyTo(breakpoint);
                      DebugPlugin.getDefault().getBreakpointManager().addBreakpoint(breakpoint);
                    })
            .schedule();
      }
      return null;
    }
  }

  static String describe(Target.Failures kind) {
    return switch (kind) {
      case RAISED -> "Raised exceptions";
      case ERRORS -> "Errors, trapped or not";
      case UNCAUGHT -> "Uncaught exceptions and errors";
    };
  }

  public Target.Failures kind() {
    return Arrays.stream(Target.Failures.values())
        .filter(kind -> kind.name().equals(option(KIND)))
        .findFirst()
        .orElse(Target.Failures.UNCAUGHT);
  }

  void setKind(Target.Failures kind) throws CoreException {
    setAttribute(KIND, kind.name());
  }

  @Override
  public String getModelIdentifier() {
    return MODEL;
  }

  @Override
  public String subject() {
    return describe(kind());
  }

  @Override
  public Target target(DebugSession session) {
    return kind();
  }
}

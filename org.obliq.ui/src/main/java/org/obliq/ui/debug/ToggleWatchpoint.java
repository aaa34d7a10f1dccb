package org.obliq.ui.debug;

import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.DataLocation;
import org.obliq.ui.breakpoints.Watchpoint;

/** Toggle Watchpoint, in the Variables view. */
public final class ToggleWatchpoint extends AbstractHandler {
  @Override
  public @Nullable Object execute(ExecutionEvent event) {
    if (HandlerUtil.getCurrentStructuredSelection(event).getFirstElement()
        instanceof ObliqVariable shown) {
      DataLocation location = shown.variable().location();
      if (location == null) {
        MessageDialog.openInformation(
            HandlerUtil.getActiveShell(event),
            "Toggle Watchpoint",
            "Only a 'var' or a field can be watched.");
      } else {
        Job.create(
                "Toggling a watchpoint",
                (ICoreRunnable)
                    monitor ->
                        Watchpoint.toggle(shown.target().session(), shown.getName(), location))
            .schedule();
      }
    }
    return null;
  }
}

package org.obliq.ui.breakpoints;

import java.util.Optional;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IBreakpointManager;
import org.eclipse.debug.core.model.IBreakpoint;
import org.eclipse.debug.core.model.IDebugElement;
import org.eclipse.debug.core.model.ISuspendResume;
import org.eclipse.debug.ui.actions.IRunToLineTarget;
import org.eclipse.debug.ui.actions.IToggleBreakpointsTarget;
import org.eclipse.debug.ui.actions.RunToLineHandler;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IURIEditorInput;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.texteditor.ITextEditor;

/**
 * What an editor's ruler and the Run menu do with breakpoints. A site's own copy of a text has
 * none.
 */
public record EditorBreakpoints(ITextEditor editor)
    implements IToggleBreakpointsTarget, IRunToLineTarget {
  private boolean isFile() {
    return editor.getEditorInput() instanceof IURIEditorInput;
  }

  public void fillRulerMenu(IMenuManager menu, IAction toggle, int line) {
    menu.appendToGroup("debug", toggle);
    SourceBreakpoint.at(editor, line)
        .ifPresent(
            breakpoint -> {
              boolean enabled = breakpoint.getMarker().getAttribute(IBreakpoint.ENABLED, true);
              menu.appendToGroup(
                  "debug",
                  action(
                      enabled ? "&Disable Breakpoint" : "&Enable Breakpoint",
                      () ->
                          Job.create(
                                  "Changing a breakpoint",
                                  (ICoreRunnable) monitor -> breakpoint.setEnabled(!enabled))
                              .schedule()));
              menu.appendToGroup(
                  "debug",
                  action(
                      "Breakpoint P&roperties...",
                      () -> BreakpointDialog.edit(editor.getSite().getShell(), breakpoint)));
            });
  }

  private static IAction action(String label, Runnable work) {
    return new Action(label) {
      @Override
      public void run() {
        work.run();
      }
    };
  }

  @Override
  public boolean canToggleLineBreakpoints(IWorkbenchPart part, ISelection selection) {
    return isFile() && selection instanceof ITextSelection;
  }

  @Override
  public void toggleLineBreakpoints(IWorkbenchPart part, ISelection selection) {
    int line = ((ITextSelection) selection).getStartLine() + 1;
    Optional<SourceBreakpoint> present = SourceBreakpoint.at(editor, line);
    IEditorInput file = editor.getEditorInput();
    Job.create(
            "Toggling a breakpoint",
            (ICoreRunnable)
                monitor -> {
                  IBreakpointManager manager = DebugPlugin.getDefault().getBreakpointManager();
                  if (present.isPresent()) {
                    manager.removeBreakpoint(present.get(), true);
                  } else {
                    manager.addBreakpoint(new SourceBreakpoint(file, line, true));
                  }
                })
        .schedule();
  }

  @Override
  public boolean canRunToLine(IWorkbenchPart part, ISelection selection, ISuspendResume target) {
    return canToggleLineBreakpoints(part, selection)
        && target.canResume()
        && target instanceof IDebugElement element
        && element.getModelIdentifier().equals(ObliqBreakpoint.MODEL);
  }

  @Override
  public void runToLine(IWorkbenchPart part, ISelection selection, ISuspendResume target) {
    int line = ((ITextSelection) selection).getStartLine() + 1;
    IEditorInput file = editor.getEditorInput();
    Job.create(
            "Running to a line",
            (ICoreRunnable)
                monitor ->
                    new RunToLineHandler(
                            ((IDebugElement) target).getDebugTarget(),
                            target,
                            new SourceBreakpoint(file, line, false))
                        .run(monitor))
        .schedule();
  }

  @Override
  public boolean canToggleMethodBreakpoints(IWorkbenchPart part, ISelection selection) {
    return false;
  }

  @Override
  public void toggleMethodBreakpoints(IWorkbenchPart part, ISelection selection) {}

  @Override
  public boolean canToggleWatchpoints(IWorkbenchPart part, ISelection selection) {
    return false;
  }

  @Override
  public void toggleWatchpoints(IWorkbenchPart part, ISelection selection) {}
}

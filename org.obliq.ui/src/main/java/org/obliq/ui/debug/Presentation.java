package org.obliq.ui.debug;

import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.ui.IDebugModelPresentation;
import org.eclipse.debug.ui.IValueDetailListener;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IEditorInput;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.protocol.Place;
import org.obliq.debug.protocol.Role;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.breakpoints.FailureBreakpoint;
import org.obliq.ui.breakpoints.ObliqBreakpoint;
import org.obliq.ui.breakpoints.SourceBreakpoint;
import org.obliq.ui.breakpoints.Watchpoint;
import org.obliq.ui.workspace.Editors;
import org.obliq.ui.workspace.WorkspaceFiles;

/** The labels, icons and editors of the debug model. Null leaves a choice to Eclipse. */
public final class Presentation extends LabelProvider implements IDebugModelPresentation {
  @Override
  public @Nullable String getText(Object element) {
    if (element instanceof ThreadElement thread) {
      return thread.label();
    } else if (element instanceof ObliqFrame frame) {
      Place place = frame.shown();
      return frame.getName() + (place == null ? "" : "  (" + place + ")");
    }
    return element instanceof ObliqBreakpoint breakpoint ? breakpoint.label() : null;
  }

  @Override
  public @Nullable Image getImage(Object element) {
    if (element instanceof ObliqFrame frame) {
      return SiteColours.frameIcon(frame.target(), frame.frame().site().name());
    } else if (element instanceof ObliqVariable shown) {
      return ObliqPlugin.icon(shown.isElsewhere() ? "remote" : icon(shown.variable().role()));
    }
    if (element instanceof Watchpoint) {
      return ObliqPlugin.icon("watchpoint");
    }
    return element instanceof FailureBreakpoint ? ObliqPlugin.icon("exception") : null;
  }

  private static String icon(Role role) {
    return switch (role) {
      case CONSTANT, SELF, RESULT -> "constant";
      case VARIABLE -> "variable";
      case FIELD, ALIAS, ELEMENT -> "field";
      case METHOD -> "method";
    };
  }

  @Override
  public void computeDetail(IValue value, IValueDetailListener listener) {
    Job.createSystem(
            "Reading a value",
            (ICoreRunnable)
                monitor ->
                    listener.detailComputed(
                        value, value instanceof ValueElement obliq ? obliq.inFull() : ""))
        .schedule();
  }

  @Override
  public @Nullable IEditorInput getEditorInput(Object element) {
    if (element instanceof SourceBreakpoint breakpoint) {
      return WorkspaceFiles.input(breakpoint.file());
    }
    return element instanceof IEditorInput input ? input : null;
  }

  @Override
  public String getEditorId(IEditorInput input, Object element) {
    return Editors.ID;
  }

  @Override
  public void setAttribute(String attribute, Object value) {}
}

package org.obliq.ui.breakpoints;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.obliq.debug.session.BreakpointOptions;
import org.obliq.debug.session.Target;

/** Edits when a breakpoint stops. */
public final class BreakpointDialog extends Dialog {
  private final String title;
  private final Map<String, Object> options = new HashMap<>();
  private Target.@Nullable Failures kind;

  /** Breakpoint Properties, in the Breakpoints view. */
  public static final class Open extends AbstractHandler {
    @Override
    public @Nullable Object execute(ExecutionEvent event) {
      if (HandlerUtil.getCurrentStructuredSelection(event).getFirstElement()
          instanceof ObliqBreakpoint breakpoint) {
        edit(HandlerUtil.getActiveShell(event), breakpoint);
      }
      return null;
    }
  }

  /** The kind is null for a line breakpoint. */
  BreakpointDialog(
      Shell parent, String title, BreakpointOptions now, Target.@Nullable Failures kind) {
    super(parent);
    this.title = title;
    this.kind = kind;
    options.put(ObliqBreakpoint.CONDITION, now.condition());
    options.put(ObliqBreakpoint.HIT_COUNT, now.hitCondition());
    options.put(ObliqBreakpoint.LOG_MESSAGE, now.logMessage());
  }

  static void edit(Shell parent, ObliqBreakpoint breakpoint) {
    var dialog =
        new BreakpointDialog(
            parent,
            "Properties for " + breakpoint.subject(),
            breakpoint.options(),
            breakpoint instanceof FailureBreakpoint failures ? failures.kind() : null);
    if (dialog.open() == OK) {
      Job.create(
              "Changing a breakpoint",
              (ICoreRunnable)
                  monitor -> {
                    dialog.applyTo(breakpoint);
                    DebugPlugin.getDefault()
                        .getBreakpointManager()
                        .fireBreakpointChanged(breakpoint);
                  })
          .schedule();
    }
  }

  void applyTo(ObliqBreakpoint breakpoint) throws CoreException {
    breakpoint
        .getMarker()
        .setAttributes(options.keySet().toArray(String[]::new), options.values().toArray());
    if (kind != null && breakpoint instanceof FailureBreakpoint failures) {
      failures.setKind(kind);
    }
  }

  @Override
  protected void configureShell(Shell shell) {
    super.configureShell(shell);
    shell.setText(title);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    Composite area = (Composite) super.createDialogArea(parent);
    for (Target.Failures choice :
        kind == null ? new Target.Failures[0] : Target.Failures.values()) {
      Button button = new Button(area, SWT.RADIO);
      button.setText(FailureBreakpoint.describe(choice));
      button.setSelection(choice == kind);
      button.addListener(SWT.Selection, event -> kind = button.getSelection() ? choice : kind);
    }
    field(
        area,
        ObliqBreakpoint.CONDITION,
        "&Condition, such as "
            + (kind == null ? "count > 2" : "failure is \"net_failure\"")
            + ". Begin with @SITE to stop only at that site:");
    field(area, ObliqBreakpoint.HIT_COUNT, "&Hit count, such as 3, >= 3 or % 10:");
    field(
        area,
        ObliqBreakpoint.LOG_MESSAGE,
        "&Message to log instead of stopping, with terms in {braces}:");
    return area;
  }

  private void field(Composite area, String attribute, String label) {
    new Label(area, SWT.NONE).setText(label);
    Text field = new Text(area, SWT.BORDER);
    field.setText(String.valueOf(options.get(attribute)));
    field.addModifyListener(event -> options.put(attribute, field.getText().strip()));
    GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
  }
}

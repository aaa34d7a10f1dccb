package org.obliq.ui.launch;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTab;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.obliq.debug.protocol.DebugException;

/** A tab whose text fields and check boxes each hold one attribute. */
abstract class FormTab extends AbstractLaunchConfigurationTab {
  private final Map<String, Text> fields = new HashMap<>();
  private final Map<String, Button> switches = new HashMap<>();

  /** Adds this tab's widgets to a grid of two columns. */
  abstract void fill(Composite form);

  /** Throws, with a message for the user, unless the configuration can be launched. */
  abstract void check(ILaunchConfiguration configuration) throws CoreException;

  @Override
  public void createControl(Composite parent) {
    Composite form = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(2).applyTo(form);
    fill(form);
    setControl(form);
  }

  static void heading(Composite form, String text) {
    Label label = new Label(form, SWT.WRAP);
    label.setText(text);
    GridDataFactory.fillDefaults().span(2, 1).hint(300, SWT.DEFAULT).applyTo(label);
  }

  void field(Composite form, String attribute, String label, String hint) {
    new Label(form, SWT.NONE).setText(label);
    Text field = new Text(form, SWT.BORDER);
    field.setMessage(hint);
    field.addModifyListener(event -> updateLaunchConfigurationDialog());
    GridDataFactory.fillDefaults().grab(true, false).applyTo(field);
    fields.put(attribute, field);
  }

  void checkBox(Composite form, String attribute, String label) {
    Button box = createCheckButton(form, label);
    box.addListener(SWT.Selection, event -> updateLaunchConfigurationDialog());
    GridDataFactory.swtDefaults().span(2, 1).applyTo(box);
    switches.put(attribute, box);
  }

  @Override
  public void setDefaults(ILaunchConfigurationWorkingCopy configuration) {}

  @Override
  public void initializeFrom(ILaunchConfiguration configuration) {
    try {
      read(configuration);
    } catch (CoreException e) {
      setErrorMessage(e.getMessage());
    }
  }

  void read(ILaunchConfiguration configuration) throws CoreException {
    for (var box : switches.entrySet()) {
      box.getValue().setSelection(configuration.getAttribute(box.getKey(), false));
    }
    for (var field : fields.entrySet()) {
      field.getValue().setText(configuration.getAttribute(field.getKey(), ""));
    }
  }

  @Override
  public void performApply(ILaunchConfigurationWorkingCopy configuration) {
    switches.forEach(
        (attribute, box) ->
            configuration.setAttribute(attribute, box.getSelection() ? Boolean.TRUE : null));
    fields.forEach(
        (attribute, field) ->
            configuration.setAttribute(
                attribute, field.getText().isEmpty() ? null : field.getText()));
  }

  @Override
  public boolean isValid(ILaunchConfiguration configuration) {
    try {
      check(configuration);
      setErrorMessage(null);
    } catch (CoreException | DebugException e) {
      setErrorMessage(e.getMessage());
    }
    return getErrorMessage() == null;
  }
}

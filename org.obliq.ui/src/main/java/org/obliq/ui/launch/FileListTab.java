package org.obliq.ui.launch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;

/** A tab with the list of a configuration's files. */
@SuppressWarnings("NullAway.Init") // fileList makes the widget.
abstract class FileListTab extends FormTab {
  private final int kinds;
  private final String pattern;
  private final List<String> files = new ArrayList<>();
  private org.eclipse.swt.widgets.List list;

  /** Add offers these kinds of resource, at first those whose names match the pattern. */
  FileListTab(int kinds, String pattern) {
    this.kinds = kinds;
    this.pattern = pattern;
  }

  void fileList(Composite form) {
    Composite row = new Composite(form, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(row);
    list = new org.eclipse.swt.widgets.List(row, SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).span(1, 4).applyTo(list);
    button(row, "A&dd...", this::add);
    button(row, "Re&move", this::remove);
    button(row, "&Up", () -> move(-1));
    button(row, "D&own", () -> move(1));
  }

  private void button(Composite parent, String label, Runnable action) {
    Button button = new Button(parent, SWT.PUSH);
    button.setText(label);
    button.addListener(
        SWT.Selection,
        event -> {
          action.run();
          updateLaunchConfigurationDialog();
        });
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.BEGINNING).applyTo(button);
  }

  private void add() {
    var dialog =
        new FilteredResourcesSelectionDialog(
            getShell(), true, ResourcesPlugin.getWorkspace().getRoot(), kinds);
    dialog.setTitle("Add Obliq Files");
    dialog.setInitialPattern(pattern);
    if (dialog.open() == Window.OK) {
      Arrays.stream(dialog.getResult())
          .forEach(file -> files.add(Configurations.spell((IResource) file)));
      show(files.size() - 1);
    }
  }

  private void remove() {
    int index = list.getSelectionIndex();
    if (index >= 0) {
      files.remove(index);
      show(Math.min(index, files.size() - 1));
    }
  }

  private void move(int by) {
    int from = list.getSelectionIndex();
    if (from >= 0 && from + by >= 0 && from + by < files.size()) {
      Collections.swap(files, from, from + by);
      show(from + by);
    }
  }

  private void show(int selected) {
    list.setItems(files.stream().map(Configurations::label).toArray(String[]::new));
    list.select(selected);
  }

  @Override
  void read(ILaunchConfiguration configuration) throws CoreException {
    files.clear();
    files.addAll(Configurations.spellings(configuration));
    show(0);

    super.read(configuration);
  }

  @Override
  public void performApply(ILaunchConfigurationWorkingCopy configuration) {
    super.performApply(configuration);
    Configurations.setFiles(configuration, List.copyOf(files));
  }
}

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
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.dialogs.FilteredResourcesSelectionDialog;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.ui.ObliqPlugin;

/** The files that become sites, or that a top level loads, in order. */
@SuppressWarnings("NullAway.Init") // fill makes the widgets.
final class FilesTab extends FormTab {
  private final boolean sites;
  private final List<String> files = new ArrayList<>();
  private org.eclipse.swt.widgets.List list;

  FilesTab(boolean sites) {
    this.sites = sites;
  }

  @Override
  public String getName() {
    return sites ? "Sites" : "Top Level";
  }

  @Override
  public Image getImage() {
    return ObliqPlugin.icon(sites ? "obliq" : "toplevel");
  }

  @Override
  void fill(Composite form) {
    heading(
        form,
        sites
            ? "Each file runs as a site. They start in this order, and end with the last."
            : "The top level first loads these files.");
    Composite row = new Composite(form, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
    GridDataFactory.fillDefaults().span(2, 1).grab(true, true).applyTo(row);
    list = new org.eclipse.swt.widgets.List(row, SWT.BORDER | SWT.V_SCROLL | SWT.H_SCROLL);
    GridDataFactory.fillDefaults().grab(true, true).span(1, 4).applyTo(list);
    button(row, "A&dd...", this::add);
    button(row, "Re&move", this::remove);
    button(row, "&Up", () -> move(-1));
    button(row, "D&own", () -> move(1));
    if (sites) {
      field(form, Configurations.ARGUMENTS, "Program ar&guments:", "For every site");
    }
    field(form, Configurations.FLAGS, "Obliq &flags:", "As 'obliq run --help' lists them");
    field(form, Configurations.FOLDER, "&Working folder:", "The last file's project");
    if (sites) {
      field(form, Configurations.SEED, "S&eed:", "Simulates the run, which can then go backwards");
      checkBox(
          form,
          Configurations.STOP_ON_ENTRY,
          "When debugging, &stop at the last site's first statement");
      checkBox(form, Configurations.ALL_STOP, "When debugging, suspend all &threads together");
    }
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
            getShell(), true, ResourcesPlugin.getWorkspace().getRoot(), IResource.FILE);
    dialog.setTitle("Add Obliq Files");
    dialog.setInitialPattern("*.obl");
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
    list.setItems(
        files.stream()
            .map(
                file ->
                    Configurations.inWorkspace(file)
                        .map(it -> it.getFullPath().makeRelative().toString())
                        .orElse(file))
            .toArray(String[]::new));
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

  @Override
  void check(ILaunchConfiguration configuration) throws CoreException {
    if (Configurations.files(configuration).isEmpty() && sites) {
      throw ObliqPlugin.failure("Add the files to run.", null);
    }
    String seed = configuration.getAttribute(Configurations.SEED, "").strip();
    try {
      if (!seed.isEmpty()) {
        Seed unused = Seed.parse(seed);
      }
    } catch (IllegalArgumentException e) {
      throw ObliqPlugin.failure(String.valueOf(e.getMessage()), null);
    }
  }
}

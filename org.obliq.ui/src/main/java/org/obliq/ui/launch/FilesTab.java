package org.obliq.ui.launch;

import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.obliq.runtime.simulation.schedule.Seed;
import org.obliq.ui.ObliqPlugin;

/** The files that become sites, or that a top level loads, in order. */
final class FilesTab extends FileListTab {
  private final boolean sites;

  FilesTab(boolean sites) {
    super(IResource.FILE, "*.obl");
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
    fileList(form);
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

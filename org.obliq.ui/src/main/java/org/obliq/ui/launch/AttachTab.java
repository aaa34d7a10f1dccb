package org.obliq.ui.launch;

import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.obliq.ui.ObliqPlugin;

/** Where the running sites' debug agents listen. */
final class AttachTab extends FormTab {
  @Override
  public String getName() {
    return "Connect";
  }

  @Override
  public Image getImage() {
    return ObliqPlugin.icon("attach");
  }

  @Override
  void fill(Composite form) {
    heading(
        form,
        "Attaches to sites that run with --debug. Other such sites join as threads reach them.");
    field(form, Configurations.AGENTS, "&Agents:", "HOST:PORT or PORT, one or more");
    field(form, Configurations.CREDENTIALS, "&Credentials folder:", "This user's own");
  }

  @Override
  void check(ILaunchConfiguration configuration) throws CoreException {
    String agents = configuration.getAttribute(Configurations.AGENTS, "");
    if (agents.isBlank() || Launchers.Attach.agents(agents).isEmpty()) {
      throw ObliqPlugin.failure("Give the address of a site's debug agent.", null);
    }
  }
}

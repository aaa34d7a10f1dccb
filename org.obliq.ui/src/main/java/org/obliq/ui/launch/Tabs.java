package org.obliq.ui.launch;

import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.debug.ui.AbstractLaunchConfigurationTabGroup;
import org.eclipse.debug.ui.CommonTab;
import org.eclipse.debug.ui.EnvironmentTab;
import org.eclipse.debug.ui.ILaunchConfigurationDialog;

/** The tabs of each type of configuration, which plugin.xml gives after a colon. */
public final class Tabs extends AbstractLaunchConfigurationTabGroup
    implements IExecutableExtension {
  private String type = "";

  @Override
  public void setInitializationData(IConfigurationElement element, String property, Object data) {
    type = (String) data;
  }

  @Override
  public void createTabs(ILaunchConfigurationDialog dialog, String mode) {
    switch (type) {
      case Configurations.SITES, Configurations.TOP_LEVEL ->
          setTabs(
              new FilesTab(type.equals(Configurations.SITES)),
              new EnvironmentTab(),
              new CommonTab());
      case Configurations.TESTS -> setTabs(new TestsTab(), new EnvironmentTab(), new CommonTab());
      default -> setTabs(new AttachTab(), new CommonTab());
    }
  }
}

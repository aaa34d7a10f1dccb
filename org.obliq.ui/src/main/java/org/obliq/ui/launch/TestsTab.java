package org.obliq.ui.launch;

import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.widgets.Composite;
import org.obliq.dsl.ide.Category;
import org.obliq.ui.ObliqPlugin;

/** Where the tests are, and which of them to run. */
final class TestsTab extends FileListTab {
  TestsTab() {
    super(IResource.FILE | IResource.FOLDER | IResource.PROJECT, "*_test.obl");
  }

  @Override
  public String getName() {
    return "Tests";
  }

  @Override
  public Image getImage() {
    return ObliqPlugin.icon(Category.TEST);
  }

  @Override
  void fill(Composite form) {
    heading(form, "Runs the tests of these files, and of each *_test.obl in these folders.");
    fileList(form);
    field(form, Configurations.TEST, "&Test:", "All; to debug, the name of one");
    field(
        form,
        Configurations.FLAGS,
        "Obliq &flags:",
        "As 'obliq test --help' lists them; not for debugging");
    field(form, Configurations.FOLDER, "&Working folder:", "Each file's project");
  }

  @Override
  void check(ILaunchConfiguration configuration) throws CoreException {
    TestLauncher.check(configuration, getLaunchConfigurationDialog().getMode());
  }
}

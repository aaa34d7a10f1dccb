package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.DebugScenarios.expectStop;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.swt.SWT;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.junit.jupiter.api.Test;

/** The guide's first session, with real keys. It runs first, when no menu has been opened yet. */
class FirstSession extends Projects {
  @Test
  void stepsWithRealKeysAfterTheSwitchOfPerspective() throws CoreException {
    sample();
    IFile client = project.getFile("client.obl");
    DebugScenarios.breakAt(client, "let total");
    ILaunch launch = launch("Obliq Sites", "debug", client);
    expectStop("client.obl:15", "client");
    eventually(() -> assertThat(Ui.page().getPerspective().getLabel()).isEqualTo("Debug"));
    key("F5");
    expectStop("server.obl:6", "server", "client");
    key("F6");
    expectStop("server.obl:7", "server", "client");
    key("F5");
    expectStop("client.obl:10", "server", "server", "client");
    // A handler that its first press has yet to make claims to be enabled, whatever is selected.
    Ui.onRow("Obliq sites", SWT.Selection);
    eventually(() -> assertThat(canStepReturn()).isFalse());
    Ui.onRow("report @ server", SWT.Selection);
    eventually(() -> assertThat(canStepReturn()).isTrue());
    key("F7");
    eventually(
        () -> assertThat(DebugScenarios.selectedFrame().getName()).isEqualTo("add @ server"));
    key("F8");
    expectStop("client.obl:15", "client");
    launch.terminate();
    expectEnd(launch);
    project.delete(true, null);
    ui(() -> Ui.page().closeAllEditors(false));
    for (ILaunchConfiguration configuration : launches().getLaunchConfigurations()) {
      configuration.delete();
    }
  }

  private static boolean canStepReturn() {
    return PlatformUI.getWorkbench()
        .getService(ICommandService.class)
        .getCommand("org.eclipse.debug.ui.commands.StepReturn")
        .isEnabled();
  }

  /** Eclipse works out in jobs what the selected frame can do. */
  private static void key(String key) {
    eventually(
        () ->
            assertThat(Job.getJobManager().find(null))
                .noneMatch(
                    job -> job.getState() != Job.SLEEPING && !job.getName().contains("Console")));
    Ui.xdotool("key", key);
  }
}

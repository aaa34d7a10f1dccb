package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.io.File;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.FileLocator;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class RunScenarios extends Projects {
  @Test
  void runsASelectionWithAConsoleForEachSiteAndLinksErrors() throws CoreException {
    IFile client =
        file(
            "a client.obl", "sys_printText(\"grüß dich\\n\");\nnet_import(\"it\", \"\").fail();\n");
    IFile server =
        file(
            "server.obl",
            "sys_printText(\"serving\\n\");\nnet_export(\"it\", \"\", {fail => meth(s)\n  [1][s.index] end, index => 5});\n");
    ILaunch launch = launch("Obliq Sites", "run", client, server);
    expectOutput("server", "serving");
    expectOutput("a client", "grüß dich", "server.obl:3:", "error", "a client.obl:2:");
    expectEnd(launch);
    assertThat(launch.getDebugTargets()).isEmpty();
    followLink("server.obl:3", "server.obl:3");
    followLink("a client.obl:2", "a client.obl:2");

    Display.getDefault()
        .asyncExec(
            () ->
                DebugUITools.openLaunchConfigurationDialogOnGroup(
                    Ui.window(),
                    new StructuredSelection(launch.getLaunchConfiguration()),
                    IDebugUIConstants.ID_RUN_LAUNCH_GROUP));
    Shell dialog = Ui.dialog("Run Configurations");
    eventually(
        () ->
            assertThat(Ui.all(dialog, org.eclipse.swt.widgets.List.class).get(0).getItems())
                .containsExactly(
                    project.getName() + "/server.obl", project.getName() + "/a client.obl"));
    Ui.screenshot("configuration");
    Ui.click(dialog, "Down");
    Ui.click(dialog, "Apply");
    eventually(
        () ->
            assertThat(
                    launch
                        .getLaunchConfiguration()
                        .getAttribute("org.obliq.files", List.<String>of())
                        .get(0))
                .contains("client"));
    Ui.finish(dialog, "Close");
  }

  private static void followLink(String text, String place) {
    eventually(
        () -> {
          TextConsole console = console("a client");
          console.getHyperlink(console.getDocument().get().indexOf(text)).linkActivated();
          assertThat(Editor.place()).isEqualTo(place);
        });
  }

  @AfterAll
  static void theFirstLaunchHasPreparedFasterStarts() {
    File archives =
        new File(
            FileLocator.getBundleFileLocation(Platform.getBundle("org.obliq.ui")).orElseThrow(),
            "obliq/cds");
    eventually(
        () -> assertThat(archives.listFiles()).anyMatch(made -> new File(made, "stamp").exists()));
  }

  @Test
  void terminatingEndsAServingSite() throws CoreException {
    ILaunch launch =
        launch(
            "Obliq Sites",
            "run",
            file("server.obl", "net_export(\"it\", \"\", {});\nsys_printText(\"serving\\n\");\n"));
    expectOutput("server", "serving");
    launch.terminate();
    expectEnd(launch);
  }

  @Test
  void aMissingFileIsNamed() throws CoreException {
    var configuration =
        launches().getLaunchConfigurationType("org.obliq.ui.sites").newInstance(null, "missing");
    configuration.setAttribute("org.obliq.files", List.of("${workspace_loc:/gone/a.obl}"));
    org.assertj.core.api.Assertions.assertThatThrownBy(() -> configuration.launch("run", null))
        .hasMessage("The file /gone/a.obl does not exist.");
    assertThat(launches().getLaunches()).isEmpty();
  }

  @Test
  void theTopLevelLoadsAFileAndAnswers() throws CoreException {
    ILaunch launch = launch("Obliq Top Level", "run", file("numbers.obl", "let answer = 6 * 7;\n"));
    expectOutput("top level", "Obliq", "- ");
    ui(
        () ->
            console("top level")
                .getDocument()
                .replace(console("top level").getDocument().getLength(), 0, "answer + 100;\n"));
    expectOutput("top level", "142\n- ");
    ui(
        () ->
            console("top level")
                .getDocument()
                .replace(console("top level").getDocument().getLength(), 0, "quit;\n"));
    expectEnd(launch);
  }
}

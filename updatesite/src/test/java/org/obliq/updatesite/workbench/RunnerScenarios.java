package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.Test;

class RunnerScenarios extends Projects {
  private static final String SUMS =
      """
      test_case("adds", proc() test_equal(4, 2 + 2) end);
      test_case("says \\"${hi}\\"", proc()
        test_equal("hi", "ho")
      end);
      """;

  @Test
  void runsAProjectAndLinksItsFailures() throws CoreException {
    file("no tests.obl", "1 / 0;");
    project.getFolder("unit tests").create(true, true, null);
    file("unit tests/sums_test.obl", SUMS);
    ILaunch launch = launch("Obliq Test", "run", project);
    expectOutput("tests in", "ok ", "adds", "FAIL", "sums_test.obl:3:3", "1 passed, 1 failed");
    expectEnd(launch);
    eventually(
        () -> {
          TextConsole console = console("tests in");
          console
              .getHyperlink(console.getDocument().get().indexOf("sums_test.obl:3:3"))
              .linkActivated();
          assertThat(Editor.place()).isEqualTo("sums_test.obl:3");
        });
    DebugScenarios.expectRows(IPageLayout.ID_OUTLINE, "adds");
    Ui.screenshot("tests");

    project.move(IPath.fromPortableString("/renamed"), true, null);
    project = project.getWorkspace().getRoot().getProject("renamed");
    eventually(
        () ->
            assertThat(
                    launch
                        .getLaunchConfiguration()
                        .getAttribute("org.obliq.files", List.<String>of()))
                .containsExactly("${workspace_loc:/renamed}"));
  }

  @Test
  void runsTheTestAtTheCaretAndAgainOnceItIsMended() throws CoreException {
    Editor editor = Editor.open(file("sums_test.obl", SUMS));
    editor.caretAt("\"ho\"");
    eventually(
        () ->
            assertThat(Ui.labels(editor.viewer().getTextWidget().getMenu()))
                .contains("Run As > Obliq Test", "Debug As > Obliq Test"));
    ui(() -> shortcut("Obliq Test").launch(editor.part(), "run"));
    ILaunch launch = theLaunch();
    expectOutput("tests in", "FAIL", "says \"${hi}\"", "0 passed, 1 failed");
    expectEnd(launch);

    ILaunchConfiguration kept = launch.getLaunchConfiguration();
    launches().removeLaunch(launch);
    ui(() -> editor.viewer().getDocument().replace(editor.offset("ho\""), 2, "hi"));
    ui(() -> DebugUITools.launch(kept, "run"));
    expectOutput("tests in", "1 passed, 0 failed");
  }

  @Test
  void debugsATestAmongItsSites() throws CoreException {
    IFile server =
        file("server.obl", "net_export(\"it\", \"\", {get => meth(s)\n  6 * 7\nend});\n");
    IFile tests =
        file(
            "server_test.obl",
            """
            test_case("is not wanted", proc() test_fail("it has run") end);
            test_withSites("answers", ["server.obl"], proc()
              test_equal(42, net_import("it", "").get)
            end);
            """);
    DebugScenarios.breakAt(server, "6 * 7");
    choose("Obliq Test", "debug", tests);
    Ui.finish(Ui.dialog("Debug Obliq Test"), "OK");
    ILaunch launch = theLaunch();
    DebugScenarios.expectStop("server.obl:2", "server", "server_test", "server_test");
    Ui.press("F8");
    expectOutput("server_test", "passed: answers");
    expectEnd(launch);
  }
}

package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.junit.jupiter.api.Test;

class WorkspaceScenarios extends Projects {
  private static List<String> problems(IResource resource) throws CoreException {
    return Arrays.stream(
            resource.findMarkers("org.obliq.ui.problem", true, IResource.DEPTH_INFINITE))
        .map(
            marker ->
                marker.getResource().getName()
                    + ":"
                    + marker.getAttribute(IMarker.LINE_NUMBER, 0)
                    + ": "
                    + marker.getAttribute(IMarker.MESSAGE, ""))
        .toList();
  }

  @Test
  void marksATypeErrorInAClosedFileWhenItsModuleChanges() throws CoreException {
    String module = "module Units;\nlet size: Int = 1;\nend module;\n";
    IFile main = file("main.obl", "import Units;\nlet n: Int = Units_size;\n");
    eventually(
        () -> assertThat(problems(project)).anyMatch(problem -> problem.startsWith("main.obl:1:")));
    file("Units.obl", module);
    eventually(() -> assertThat(problems(project)).isEmpty());
    file("Units.obl", module.replace("Int = 1", "Text = \"one\""));
    eventually(
        () ->
            assertThat(problems(project))
                .singleElement()
                .asString()
                .contains("main.obl:2:", "Int", "Text"));
    Editor editor = Editor.open(main);
    eventually(() -> assertThat(editor.annotated(".error")).containsExactly("Units_size"));
  }

  @Test
  void wizardsMakeAProjectWithoutProblemsAndAFile() throws CoreException {
    sample();
    ILaunchConfiguration[] configurations = launches().getLaunchConfigurations();
    assertThat(configurations).extracting(ILaunchConfiguration::getName).containsExactly("counter");
    configurations[0].delete();
    project.build(IncrementalProjectBuilder.FULL_BUILD, null);
    assertThat(project.findMarkers(IMarker.PROBLEM, true, IResource.DEPTH_INFINITE)).isEmpty();
    ui(() -> assertThat(Ui.page().getPerspective().getLabel()).isEqualTo("Obliq"));

    Editor editor = Editor.open(project.getFile("client.obl"));
    ui(
        () -> {
          editor
              .viewer()
              .getDocument()
              .replace(editor.offset("var reports") + "var reports".length(), 0, ": Int");
          editor
              .viewer()
              .getDocument()
              .replace(editor.offset("fmt_int(reports)"), "fmt_int(reports)".length(), "reports");
          editor.part().doSave(new NullProgressMonitor());
          Ui.page().showView(IPageLayout.ID_PROBLEM_VIEW);
        });

    Ui.onRow("Errors (1 item)", SWT.Expand);
    editor.caretAt("reports :=");
    eventually(() -> assertThat(editor.annotated(".error")).containsExactly("reports"));
    Ui.screenshot("editor");

    eventually(
        () ->
            assertThat(Ui.labels(editor.viewer().getTextWidget().getMenu()))
                .contains(
                    "Open Declaration",
                    "Rename...",
                    "Run As > Obliq Sites",
                    "Run As > Obliq Top Level",
                    "Debug As > Obliq Sites"));
    ui(
        () ->
            Ui.page()
                .showView(IPageLayout.ID_PROJECT_EXPLORER)
                .getSite()
                .getSelectionProvider()
                .setSelection(new StructuredSelection(project)));
    eventually(
        () ->
            assertThat(Ui.labels(Ui.treeRows().get("client.obl").getParent().getMenu()))
                .contains("Debug As > Obliq Sites", "Configure > Remove Obliq Checks"));
    Ui.execute("org.obliq.ui.toggleNature");
    eventually(() -> assertThat(problems(project)).isEmpty());

    Shell wizard = wizard("org.obliq.ui.newFile");
    ui(
        () -> {
          Ui.all(wizard, Text.class).get(0).setText("counter");
          Ui.all(wizard, Text.class).get(1).setText("third");
        });
    Ui.finish(wizard, "Finish");
    eventually(() -> assertThat(Editor.place()).isEqualTo("third.obl:1"));
  }
}

package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.DebugScenarios.breakAt;
import static org.obliq.updatesite.workbench.DebugScenarios.expectRows;
import static org.obliq.updatesite.workbench.DebugScenarios.expectStop;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.get;
import static org.obliq.updatesite.workbench.Ui.press;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.IExpressionManager;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class InspectionScenarios extends Projects {
  private static void expectTree(String root, String... parts) {
    eventually(
        () -> {
          TreeItem item = Ui.inPopups(Tree.class).get(0).getItem(0);
          assertThat(item.getText()).startsWith(root);
          assertThat(item.getItems()).extracting(TreeItem::getText).containsExactly(parts);
        });
    ui(() -> Display.getDefault().setCursorLocation(0, 0));
    ui(() -> Ui.inPopups(Tree.class).forEach(tree -> tree.getShell().dispose()));
  }

  @Test
  void looksAtValuesFromTheEditorAndStopsAtWritesAndFailures() throws CoreException {
    IFile main =
        file(
            "main.obl",
            """
            let box = {width => 1, depth => 2};
            let grow = proc()
              let old = box.width;
              old + 1
            end;
            grow();
            ok;
            box.width := 7;
            10 / (box.width - 7);
            """);
    breakAt(main, "let old");
    launch("Obliq Sites", "debug", main);
    expectStop("main.obl:3", "main", "main");
    Editor editor = Editor.open(main);
    editor.hover("ox.width;");
    expectTree("box = ", "width = 1", "depth = 2");
    editor.caretAt("ox.width;");
    press("CTRL+SHIFT+I");
    expectTree("box = ", "width = 1", "depth = 2");
    editor.caretAt("idth;");
    editor.focus();
    Ui.execute("org.obliq.ui.watch");
    expectRows(IDebugUIConstants.ID_EXPRESSION_VIEW, "\"box.width\" \\| 1");
    IExpressionManager expressions = DebugPlugin.getDefault().getExpressionManager();
    expressions.removeExpressions(expressions.getExpressions());
    editor.caretAt("idth;");
    editor.focus();
    Ui.execute("org.obliq.ui.watchpoint");
    eventually(() -> assertThat(DebugScenarios.breakpoints()).hasSize(2));

    expectRows(IDebugUIConstants.ID_BREAKPOINT_VIEW, "Writes to box.width @ main");

    Ui.onRow("top level @ main", SWT.Selection);
    expectStop("main.obl:6", "main", "main");
    press("F6");
    expectStop("main.obl:7", "main");
    press("F8");
    expectStop("main.obl:8", "main");
    expectRows(IDebugUIConstants.ID_DEBUG_VIEW, "Thread .*width := 7 \\(was 1\\).*");
    press("F8");
    expectStop("main.obl:9", "main");
    expectRows(IDebugUIConstants.ID_DEBUG_VIEW, "Thread .*uncaught error: division by zero.*");
    press("F8");
    eventually(() -> assertThat(DebugScenarios.breakpoints()).hasSize(1));
  }

  @Test
  void asksBeforeItLaunchesAFileWithErrors() throws CoreException {
    file("part.obl", "proc() 1 & 2 end;\n");
    IFile main = file("main.obl", "load part;\nsys_printText(\"ran\\n\");\n");
    choose("Obliq Sites", "run", main);
    Ui.finish(Ui.dialog("Errors in Obliq Files"), "Cancel");
    eventually(() -> assertThat(launches().getLaunches()).isEmpty());
    choose("Obliq Sites", "run", main);
    Ui.finish(Ui.dialog("Errors in Obliq Files"), "Proceed");
    expectOutput("main", "ran");
  }

  @Test
  void renamesInAndDebugsAFileOutsideTheWorkspace() throws Exception {
    Path folder = Files.createDirectories(Path.of(System.getProperty("user.home"), "apart"));
    Path defs = Files.writeString(folder.resolve("defs.obl"), "let rate = 3;\n");
    Path main = Files.writeString(folder.resolve("apart.obl"), "load defs;\nsys_print(rate, 1);\n");
    Editor editor =
        new Editor(
            get(
                () ->
                    (ITextEditor)
                        IDE.openEditorOnFileStore(Ui.page(), EFS.getStore(main.toUri()))));
    editor.doubleClickRuler("sys_print");
    eventually(() -> assertThat(editor.annotated("reakpoint")).hasSize(1));
    editor.rename("rate", "speed");
    eventually(() -> assertThat(defs).hasContent("let speed = 3;\n"));
    ui(() -> editor.viewer().getDocument().replace(0, 0, "ok;\n"));
    ui(() -> editor.part().doSave(null));
    eventually(
        () ->
            assertThat(Ui.labels(editor.viewer().getTextWidget().getMenu()))
                .contains("Debug As > Obliq Sites"));
    launch("Obliq Sites", "debug", editor.part().getEditorInput());
    expectStop("apart.obl:3", "apart");
    press("F8");
    expectOutput("apart", "3");
  }
}

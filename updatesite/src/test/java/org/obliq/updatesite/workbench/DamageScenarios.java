package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.DebugScenarios.breakAt;
import static org.obliq.updatesite.workbench.DebugScenarios.expectStop;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.press;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.jface.text.ITextOperationTarget;
import org.junit.jupiter.api.Test;

/** Whatever the plug-in does, a user's files and breakpoints stay whole. */
class DamageScenarios extends Projects {
  private static final String UTIL = "module util;\nlet double = proc(n) n * 2 end;\nend module;\n";
  private static final String USER =
      "import util;\n(* café *)\nlet s = \"grüß\"; let n = util_double(1);\n";

  private IFile encoded(String name, String text, String charset) throws Exception {
    IFile file = project.getFile(name);
    file.create(new ByteArrayInputStream(text.getBytes(charset)), true, null);
    return file;
  }

  private static void expectBytes(IFile file, String text, String charset) {
    eventually(
        () -> assertThat(file.getLocation().toFile()).hasBinaryContent(text.getBytes(charset)));
  }

  @Test
  void keepsEachFileInTheEncodingThatTheRuntimeFinds() throws Exception {
    Editor util = Editor.open(file("util.obl", UTIL));
    Map<String, String> marks =
        Map.of("ISO-8859-1", "", "UTF-8", "\uFEFF", "UTF-16LE", "\uFEFF", "UTF-16BE", "");
    for (String charset : marks.keySet()) {
      encoded(charset + ".obl", marks.get(charset) + USER, charset);
    }
    util.rename("double", "twice");
    String renamed = USER.replace("double", "twice");
    marks.forEach(
        (charset, mark) -> expectBytes(project.getFile(charset + ".obl"), mark + renamed, charset));

    IFile latin = project.getFile("ISO-8859-1.obl");
    Editor editor = Editor.open(latin);
    ui(() -> assertThat(editor.text()).isEqualTo(renamed));
    ui(() -> editor.viewer().getDocument().replace(0, 0, "(* à *)"));
    ui(() -> editor.part().doSave(null));
    expectBytes(latin, "(* à *)" + renamed, "ISO-8859-1");
    ui(() -> editor.viewer().getDocument().replace(3, 1, "日"));
    ui(() -> editor.part().doSave(null));
    expectBytes(latin, "(* 日 *)" + renamed, "UTF-8");
  }

  @Test
  void refusesToEditATextThatWasNotAnalyzed() throws Exception {
    Editor util = Editor.open(file("util.obl", UTIL));
    IFile user = encoded("user.obl", USER, "UTF-8");
    user.setCharset("ISO-8859-1", null);
    util.rename("double", "twice");
    Ui.finish(Ui.dialog("Rename"), "OK");
    expectBytes(user, USER, "UTF-8");
    ui(() -> assertThat(util.text()).isEqualTo(UTIL));
  }

  @Test
  void keepsBreakpointsThroughFormatAndUndo() throws CoreException {
    String untidy = "let f = proc(a)  \n    let b = a + 1;\n\n\n\nlet c = b + 1;\n\tc\nend;\n";
    IFile file = file("fmt.obl", untidy);
    Stream.of("let b", "let c", "c\nend").forEach(at -> breakAt(file, at));
    Editor editor = Editor.open(file);
    editor.caretAt("let f");
    press("CTRL+SHIFT+F");
    eventually(() -> assertThat(editor.text()).contains("\n  let b"));
    expectLinesOnceSaved(editor, 2, 4, 5);
    ui(() -> editor.viewer().doOperation(ITextOperationTarget.UNDO));
    ui(() -> assertThat(editor.text()).isEqualTo(untidy));
    expectLinesOnceSaved(editor, 2, 6, 7);
  }

  private static void expectLinesOnceSaved(Editor editor, Integer... lines) {
    ui(() -> editor.part().doSave(null));
    eventually(
        () ->
            assertThat(DebugScenarios.breakpoints())
                .extracting(it -> it.getMarker().getAttribute(IMarker.LINE_NUMBER, 0))
                .containsExactlyInAnyOrder(lines));
  }

  @Test
  void followsAFileThatIsSavedWhileStopped() throws CoreException {
    IFile main = file("main.obl", "for i = 1 to 2 do\n  let a = i;\n  let b = a;\n  b\nend;\n");
    breakAt(main, "let a");
    launch("Obliq Sites", "debug", main);
    expectStop("main.obl:2", "main");
    Editor editor = Editor.open(main);
    ui(() -> editor.viewer().getDocument().replace(0, 0, "1;\n2;\n3;\n"));
    expectLinesOnceSaved(editor, 5);
    press("F8");
    expectStop("main.obl:5", "main");
    press("F6");
    expectStop("main.obl:6", "main");
    ui(() -> assertThat(Ui.page().getActiveEditor()).isSameAs(editor.part()));
    expectLinesOnceSaved(editor, 5);
  }

  @Test
  void renamesAModuleWithItsFileAndItsLaunchConfiguration() throws CoreException {
    IFile util = file("util.obl", UTIL);
    var copy =
        launches().getLaunchConfigurationType("org.obliq.ui.sites").newInstance(null, "moved");
    copy.setAttribute("org.obliq.files", List.of("${workspace_loc:" + util.getFullPath() + "}"));
    ILaunchConfiguration configuration = copy.doSave();
    Editor editor = Editor.open(file("user.obl", USER));
    editor.rename("util;", "tools");
    eventually(() -> assertThat(editor.text()).isEqualTo(USER.replace("util", "tools")));
    expectBytes(project.getFile("tools.obl"), UTIL.replace("util", "tools"), "UTF-8");
    eventually(
        () ->
            assertThat(configuration.getAttribute("org.obliq.files", List.<String>of()).get(0))
                .endsWith("/tools.obl}"));
    configuration.delete();
  }
}

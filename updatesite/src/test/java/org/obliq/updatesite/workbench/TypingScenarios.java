package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.press;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.util.Arrays;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.Test;

class TypingScenarios extends Projects {
  /** Opens a file, and waits for its first analysis. */
  private Editor edit(String text) throws CoreException {
    Editor editor = Editor.open(file("main.obl", "let box = {width => 1};\n" + text));
    editor.caretAt("box");
    eventually(() -> assertThat(editor.annotated(".writeOccurrence")).containsExactly("box"));
    editor.caretAtEnd();
    return editor;
  }

  @Test
  void closesBracketsQuotesAndCommentsUnderRealKeys() throws CoreException {
    Editor editor = edit("");
    editor.focus();
    Ui.xdotool("type", "(* it's (a) note *) #([\"a(\\\"\", 'c']); [");
    eventually(
        () -> assertThat(editor.text()).endsWith("\n(* it's (a) note *) #([\"a(\\\"\", 'c']); []"));
    Ui.xdotool("key", "BackSpace", "Return");
    Ui.xdotool("type", "let o = {serialized,\rn => 1");
    eventually(() -> assertThat(editor.text()).endsWith("; \nlet o = {serialized,\n  n => 1\n}"));
  }

  @Test
  void leavesEnterToTheTextWhileProposalsAreOnTheirWay() throws CoreException {
    Editor editor = edit("");
    ui(
        () -> {
          for (char key : "box.\r".toCharArray()) {
            Event event = new Event();
            event.character = key;
            editor.viewer().getTextWidget().notifyListeners(SWT.KeyDown, event);
          }
        });
    eventually(Ui::expectNoJobs);
    ui(() -> assertThat(editor.text()).matches("(?s).*\nbox\\.\n *"));
    ui(() -> assertThat(Ui.inPopups(Table.class)).isEmpty());
    editor.type("width;\nbox.");
    Ui.chooseProposal("width");
    eventually(() -> assertThat(editor.text()).endsWith("\nbox.width"));
  }

  @Test
  void fillsInArgumentsAndHintsAtParameters() throws CoreException {
    Editor editor = edit("text_su");
    press("CTRL+SPACE");
    Ui.chooseProposal("text_sub");
    eventually(() -> assertThat(editor.text()).endsWith("text_sub(t, start, size)"));
    editor.type("\"abc\"\t");
    eventually(
        () -> {
          StyledText hint = Ui.inPopups(StyledText.class).get(0);
          assertThat(hint.getText()).startsWith("text_sub(t: Text, start: Int");
          assertThat(editor.viewer().getTextWidget().getSelectionText()).isEqualTo("start");
        });
  }

  @Test
  void fixesFromTheRulerAndTheProblemsViewAndListsTasks() throws CoreException {
    Editor editor = edit("box.widht;\nbxo; (* TODO: tidy up *)\n");
    editor.onRuler("box.widht", SWT.MouseDown, SWT.MouseUp);
    Ui.chooseProposal("Change to 'width'");
    eventually(() -> assertThat(editor.text()).contains("box.width;"));
    IFile file = project.getFile("main.obl");
    eventually(
        () ->
            assertThat(file.findMarkers(IMarker.TASK, true, 0)[0].getAttribute(IMarker.MESSAGE))
                .isEqualTo("TODO: tidy up"));
    IMarker problem =
        Arrays.stream(file.findMarkers(IMarker.PROBLEM, true, 0))
            .filter(marker -> marker.getAttribute(IMarker.MESSAGE, "").contains("bxo"))
            .findFirst()
            .orElseThrow();
    ui(() -> IDE.getMarkerHelpRegistry().getResolutions(problem)[0].run(problem));
    eventually(() -> assertThat(editor.text()).contains("\nbox; (* TODO"));
  }

  @Test
  void showsTypesAndSitesInTheTextAndOpensASymbol() throws CoreException {
    ui(
        () ->
            PlatformUI.getWorkbench()
                .showPerspective("org.obliq.ui.perspective", Ui.page().getWorkbenchWindow()));
    file(
        "server.obl",
        "net_export(\"shop\", \"\", {\n  stock => [3, 5],\n  buy => meth(self, n) n + 1 end});\n");
    Editor editor =
        edit(
"""
let shop = net_import("shop", "");
var spent = 0;
let pay = proc(n)
  spent := spent + shop.buy(n);
  spent
end;
let stock = shop.stock;
for i = 0 to 1 do pay(stock[i]) end;
shop.buy("two");
""");
    eventually(() -> assertThat(editor.annotated(".inlined")).hasSize(8));
    eventually(() -> assertThat(editor.annotated(".warning")).containsExactly("\"two\""));
    ui(() -> assertThat(editor.annotated(".info")).containsExactly("[i]"));
    Ui.screenshot("sites");
    press("CTRL+SHIFT+T");
    Shell dialog = Ui.dialog("Open Obliq Symbol");
    ui(() -> Ui.all(dialog, Text.class).get(0).setText("buy"));
    eventually(() -> assertThat(Ui.all(dialog, Table.class).get(0).getItemCount()).isOne());
    Ui.finish(dialog, "OK");
    eventually(() -> assertThat(Editor.place()).isEqualTo("server.obl:3"));
  }

  @Test
  void coloursOnlyWhatIsInSightOfABigFile() throws CoreException {
    Editor editor =
        Editor.open(
            file("big.obl", "let n = 1; (* a line *)\n".repeat(20_000) + "var last = 2;\n"));
    eventually(() -> assertThat(editor.look("let")).isEqualTo("7f0055 bold"));
    ui(
        () ->
            assertThat(editor.viewer().getTextWidget().getStyleRanges().length).isLessThan(10_000));
    editor.caretAtEnd();
    eventually(() -> assertThat(editor.look("var")).isEqualTo("7f0055 bold"));
  }
}

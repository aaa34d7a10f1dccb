package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.get;
import static org.obliq.updatesite.workbench.Ui.press;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.filesystem.EFS;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.AbstractTextEditor;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

class EditorScenarios extends Projects {
  private static final String KEYWORD = "7f0055 bold";
  private static final String COMMENT = "3a7556";
  private static final String SHAPES =
      "module Shapes;\n(* The area of a square. *)\nlet area = proc(side: Int): Int, side * side end;\nend module;\n";
  private static final String USES_SHAPES =
      "import Shapes;\nlet small = Shapes_area(2);\nlet large = Shapes_area(small);\n";

  private Editor edit(String text) throws CoreException {
    return Editor.open(file("main.obl", text));
  }

  @Test
  void highlightsTokensAndTheirMeaning() throws CoreException {
    Editor editor =
        edit(
            "(* a (* nested *) still *)\nvar shared = 1, own = 2;\nlet f = proc(n: Int) shared := n; sys_printText(\"hi\") end;\n");
    eventually(
        () ->
            assertThat(
                    Stream.of("still", "var", "shared", "own", "Int", "printText", "hi")
                        .map(editor::look))
                .containsExactly(
                    COMMENT,
                    KEYWORD,
                    "b83e00 bold italic",
                    "7a5200",
                    "5c6a8a italic",
                    "1d5e9e",
                    "2a00ff"));
    ui(
        () -> {
          editor.viewer().getDocument().replace(editor.offset("var"), 0, "(* ");
          assertThat(editor.look("end")).isEqualTo(COMMENT);
          editor.viewer().getDocument().replace(editor.offset("let"), 0, "*) ");
          assertThat(editor.look("end")).isEqualTo(KEYWORD);
        });
  }

  @Test
  void followsTheBackgroundAndTheColourPreferences() throws CoreException {
    Editor editor = edit("let x = 1;\n");
    IPreferenceStore store = EditorsUI.getPreferenceStore();
    ui(
        () -> {
          store.setValue(AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND, "47,47,47");
          store.setValue(AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND_SYSTEM_DEFAULT, false);
        });
    try {
      eventually(() -> assertThat(editor.look("let")).isEqualTo("e8935a bold"));
      Display.getDefault()
          .asyncExec(
              () ->
                  PreferencesUtil.createPreferenceDialogOn(
                          Ui.window(), "org.obliq.ui.colors", null, null)
                      .open());
      Shell dialog = Ui.dialog("Preferences");
      ui(
          () -> {
            var styles = Ui.all(dialog, org.eclipse.swt.widgets.List.class).get(0);
            styles.select(styles.indexOf("Keywords"));
            styles.notifyListeners(SWT.Selection, new Event());
          });
      Ui.click(dialog, "Italic");
      Ui.screenshot("colours");
      Ui.finish(dialog, "Apply and Close");
      eventually(() -> assertThat(editor.look("let")).isEqualTo("e8935a bold italic"));
    } finally {
      ui(() -> store.setToDefault(AbstractTextEditor.PREFERENCE_COLOR_BACKGROUND_SYSTEM_DEFAULT));
    }
    eventually(() -> assertThat(editor.look("let")).isEqualTo(KEYWORD));
  }

  @Test
  void showsErrorsAsYouTypeAndFixesThem() throws CoreException {
    Editor editor = edit("let total = 1;\n");
    editor.caretAtEnd();
    editor.type("totl + 1;");
    eventually(() -> assertThat(editor.annotated(".error")).containsExactly("totl"));
    eventually(() -> assertThat(editor.isUnderlined("totl")).isTrue());
    editor.expectHover("otl", "totl", "Quick fix");
    press("F2");
    eventually(() -> assertThat(Ui.inPopups(StyledText.class).get(0).getText()).contains("totl"));
    ui(() -> Ui.inPopups(StyledText.class).forEach(text -> text.getShell().dispose()));
    editor.focus();
    press("CTRL+1");
    Ui.chooseProposal("");
    eventually(() -> assertThat(editor.text()).isEqualTo("let total = 1;\ntotal + 1;"));
    eventually(() -> assertThat(editor.annotated(".error")).isEmpty());
  }

  @Test
  void completesNamesAndConstructs() throws CoreException {
    Editor editor = edit("let box = {width => 1, weight => 2};\nbox.w");
    editor.caretAtEnd();
    press("CTRL+SPACE");
    Ui.chooseProposal("weight");
    eventually(() -> assertThat(editor.text()).endsWith("\nbox.weight"));
    editor.type(";\nfore");
    press("CTRL+SPACE");
    Ui.chooseProposal("foreach map");
    editor.type("item\t");
    eventually(() -> assertThat(editor.text()).endsWith("\nforeach item in array map\n  \nend"));
    ui(() -> assertThat(editor.viewer().getTextWidget().getSelectionText()).isEqualTo("array"));
  }

  @Test
  void navigatesAcrossModules() throws CoreException {
    file("Shapes.obl", SHAPES);
    Editor editor = edit(USES_SHAPES);
    editor.expectHover("area(2)", "(Int)->Int", "The area of a square.");
    editor.caretAt("area(2)");
    press("F3");
    eventually(() -> assertThat(Editor.place()).isEqualTo("Shapes.obl:3"));
    press("CTRL+SHIFT+G");
    eventually(
        () ->
            assertThat(
                    Ui.all(Ui.window(), Table.class).stream()
                        .flatMap(table -> Arrays.stream(table.getItems()))
                        .map(TableItem::getText))
                .contains(
                    "main.obl:2: let small = Shapes_area(2);",
                    "main.obl:3: let large = Shapes_area(small);"));

    editor.caretAt("import");
    eventually(
        () -> {
          List.of(SWT.MouseMove, SWT.MouseDown, SWT.MouseUp)
              .forEach(type -> editor.mouse("rea(2)", type, SWT.MOD1));

          assertThat(Editor.place()).isEqualTo("Shapes.obl:3");
        });
    ui(() -> Display.getDefault().setCursorLocation(0, 0));
  }

  @Test
  void renamesInClosedFilesTooAndRefusesAClash() throws Exception {
    IFile shapes = file("Shapes.obl", SHAPES);
    Editor editor = edit(USES_SHAPES);
    editor.caretAt("area(2)");
    press("ALT+SHIFT+R");
    eventually(
        () ->
            assertThat(LinkedModeModel.hasInstalledModel(editor.viewer().getDocument())).isTrue());
    press("ALT+SHIFT+R");
    Shell dialog = Ui.dialog("Rename");
    ui(() -> Ui.all(dialog, Text.class).get(0).setText("surface"));
    Ui.finish(dialog, "OK");
    eventually(() -> assertThat(editor.text()).isEqualTo(USES_SHAPES.replace("area", "surface")));
    assertThat(shapes.getLocation().toFile()).hasContent(SHAPES.replace("let area", "let surface"));

    editor.rename("small", "end");
    Ui.finish(Ui.dialog("Rename"), "OK");

    ui(() -> assertThat(editor.text()).contains("let small"));
  }

  @Test
  void showsTheStructure() throws CoreException {
    Editor editor =
        edit(
            "let box =\n  { width => 1,\n    grow => meth(s)\n      s.width := (s.width + 1)\n    end };\n");
    ui(() -> Ui.page().showView(IPageLayout.ID_OUTLINE));
    Ui.onRow("grow", SWT.Selection);
    eventually(() -> assertThat(Editor.place()).isEqualTo("main.obl:3"));
    editor.caretAt("s)");
    eventually(() -> assertThat(editor.annotated(".occurrence")).containsExactly("s", "s"));
    editor.caretAt("eth");
    eventually(
        () -> assertThat(editor.annotated(".occurrence")).containsExactlyInAnyOrder("meth", "end"));
    editor.caretAt(" width");
    press("CTRL+SHIFT+P");
    eventually(() -> assertThat(Editor.place()).isEqualTo("main.obl:5"));
    press("CTRL+O");
    Shell outline = Ui.dialog("Quick Outline");
    ui(() -> Ui.all(outline, Text.class).get(0).setText("wid"));
    eventually(() -> assertThat(Ui.all(outline, Table.class).get(0).getItemCount()).isOne());
    Ui.finish(outline, "OK");
    eventually(() -> assertThat(Editor.place()).isEqualTo("main.obl:2"));
    ui(() -> editor.viewer().doOperation(ProjectionViewer.COLLAPSE_ALL));
    eventually(
        () -> assertThat(editor.viewer().getTextWidget().getText()).doesNotContain("s.width"));
  }

  @Test
  void indentsFormatsAndTogglesComments() throws CoreException {
    String tidy = "let f = proc(n)\n  if n > 0 then\n    endless\n  else\n    2\n  end\nend;";
    Editor editor = edit("let endless=1 ;\n");

    editor.caretAt("endless");
    eventually(() -> assertThat(editor.annotated(".writeOccurrence")).containsExactly("endless"));
    editor.caretAtEnd();
    editor.type(tidy.replaceAll("\n +", "\n"));
    ui(() -> assertThat(editor.text()).isEqualTo("let endless=1 ;\n" + tidy));
    press("CTRL+SHIFT+F");
    eventually(() -> assertThat(editor.text()).isEqualTo("let endless = 1;\n" + tidy + "\n"));
    editor.caretAt("else");
    press("CTRL+/");
    eventually(() -> assertThat(editor.text()).contains("\n  (* else *)\n"));
    press("CTRL+/");
    eventually(() -> assertThat(editor.text()).contains(tidy));
  }

  @Test
  void checksAFileOutsideTheWorkspace() throws IOException {
    Path outside =
        Files.writeString(
            Path.of(System.getProperty("user.home"), "outside.obl"), "let n: Int = \"one\";\n");
    Editor editor =
        new Editor(
            get(
                () ->
                    (ITextEditor)
                        IDE.openEditorOnFileStore(Ui.page(), EFS.getStore(outside.toUri()))));
    eventually(() -> assertThat(editor.annotated(".error")).containsExactly("\"one\""));
  }
}

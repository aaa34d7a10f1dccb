package org.obliq.updatesite.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.obliq.updatesite.workbench.Ui.eventually;
import static org.obliq.updatesite.workbench.Ui.get;
import static org.obliq.updatesite.workbench.Ui.ui;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.ITextOperationTarget;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.IVerticalRulerInfo;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;

/** An open Obliq editor. Places in it are given by the text that starts there. */
record Editor(ITextEditor part) {
  static Editor open(IFile file) {
    return new Editor(get(() -> (ITextEditor) IDE.openEditor(Ui.page(), file)));
  }

  /** Where the active editor's caret is, as in {@code a.obl:3}. For the UI thread. */
  static String place() {
    ITextEditor active = (ITextEditor) Ui.page().getActiveEditor();
    return active.getTitle()
        + ":"
        + (((ITextSelection) active.getSelectionProvider().getSelection()).getStartLine() + 1);
  }

  SourceViewer viewer() {
    return (SourceViewer) part.getAdapter(ITextOperationTarget.class);
  }

  String text() {
    return viewer().getDocument().get();
  }

  int offset(String at) {
    assertThat(text()).contains(at);
    return text().indexOf(at);
  }

  void caretAt(String at) {
    ui(
        () -> {
          Ui.page().activate(part);
          part.selectAndReveal(offset(at), 0);
        });
  }

  void caretAtEnd() {
    ui(() -> part.selectAndReveal(text().length(), 0));
  }

  void type(String keys) {
    for (char key : keys.replace('\n', SWT.CR).toCharArray()) {
      ui(
          () -> {
            Event event = new Event();
            event.character = key;
            event.keyCode = key;
            viewer().getTextWidget().notifyListeners(SWT.KeyDown, event);
          });
    }
  }

  /** The colour and font of a place, as in {@code 7f0055 bold}. */
  String look(String at) {
    StyleRange style = viewer().getTextWidget().getStyleRangeAtOffset(offset(at));
    RGB rgb = style.foreground.getRGB();
    return "%02x%02x%02x".formatted(rgb.red, rgb.green, rgb.blue)
        + ((style.fontStyle & SWT.BOLD) != 0 ? " bold" : "")
        + ((style.fontStyle & SWT.ITALIC) != 0 ? " italic" : "");
  }

  boolean isUnderlined(String at) {
    return viewer().getTextWidget().getStyleRangeAtOffset(offset(at)).underline;
  }

  /** Double-clicks the ruler beside a place. */
  void doubleClickRuler(String at) {
    onRuler(at, SWT.MouseDown, SWT.MouseDoubleClick);
  }

  void onRuler(String at, int... events) {
    caretAt(at);
    ui(
        () -> {
          Composite rulers = (Composite) part.getAdapter(IVerticalRulerInfo.class).getControl();
          Control markers =
              Collections.min(
                  List.of(rulers.getChildren()),
                  Comparator.comparingInt(column -> column.getLocation().x));
          for (int type : events) {
            Event event = new Event();
            event.button = 1;
            event.y = viewer().getTextWidget().getLocationAtOffset(offset(at)).y + 3;
            markers.notifyListeners(type, event);
          }
        });
  }

  /** The stretches that have an annotation whose type ends so. */
  List<String> annotated(String type) {
    IAnnotationModel model = viewer().getAnnotationModel();
    List<String> texts = new ArrayList<>();
    model
        .getAnnotationIterator()
        .forEachRemaining(
            annotation -> {
              if (annotation.getType().endsWith(type)) {
                Position at = model.getPosition(annotation);
                texts.add(text().substring(at.offset, at.offset + at.length));
              }
            });
    return texts;
  }

  /** Moves the pointer to a place, and sends an event there. For the UI thread. */
  void mouse(String at, int type, int modifiers) {
    StyledText widget = viewer().getTextWidget();
    Point point = widget.getLocationAtOffset(offset(at));
    widget.getDisplay().setCursorLocation(widget.toDisplay(point.x + 2, point.y + 3));
    Event event = new Event();
    event.setBounds(new Rectangle(point.x + 2, point.y + 3, 0, 0));
    event.stateMask = modifiers;
    event.button = type == SWT.MouseDown || type == SWT.MouseUp ? 1 : 0;
    event.count = event.button;
    widget.notifyListeners(type, event);
  }

  /**
   * A new analysis recolours the text, and that cancels a hover for good. So it must come first.
   */
  void expectHover(String at, String... parts) {
    hover(at);
    eventually(() -> assertThat(Ui.inPopups(StyledText.class).get(0).getText()).contains(parts));
    ui(() -> Display.getDefault().setCursorLocation(0, 0));
    ui(() -> Ui.inPopups(StyledText.class).forEach(text -> text.getShell().dispose()));
  }

  void hover(String at) {
    caretAt(at);
    eventually(
        () -> {
          Ui.expectNoJobs();
          assertThat(Job.getJobManager().find(null))
              .noneMatch(job -> job.getName().startsWith("Checking "));
          Ui.window().forceActive();
          assertThat(viewer().getTextWidget().isFocusControl())
              .as("the editor has the focus")
              .isTrue();
        });
    ui(() -> mouse(text().substring(0, 1), SWT.MouseMove, SWT.NONE));
    ui(() -> mouse(at, SWT.MouseMove, SWT.NONE));
  }

  /** Has the editor take the real keys that follow. */
  void focus() {
    eventually(
        () -> {
          Ui.window().forceActive();
          Ui.page().activate(part);
          part.setFocus();
          assertThat(viewer().getTextWidget().isFocusControl()).isTrue();
        });
  }

  /** Renames the name at a place, in the text. */
  void rename(String at, String name) {
    caretAt(at);
    Ui.press("ALT+SHIFT+R");
    eventually(
        () -> assertThat(LinkedModeModel.hasInstalledModel(viewer().getDocument())).isTrue());
    type(name + "\n");
  }
}

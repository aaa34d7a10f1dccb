package org.obliq.ui.workspace;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.jface.text.IDocument;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.statushandlers.StatusManager;
import org.eclipse.ui.texteditor.ITextEditor;
import org.obliq.dsl.syntax.Edit;
import org.obliq.dsl.syntax.Lines;
import org.obliq.dsl.syntax.Location;

/** Opens the Obliq editor at a place. For the UI thread. */
public final class Editors {
  public static final String ID = "org.obliq.ui.editor";

  private Editors() {}

  public static void open(Location location) {
    open(
        WorkspaceFiles.input(location.file()), location.start(), location.end() - location.start());
  }

  public static void open(IEditorInput input, int offset, int length) {
    open(input).ifPresent(editor -> editor.selectAndReveal(offset, length));
  }

  private static Optional<ITextEditor> open(IEditorInput input) {
    IWorkbenchPage page = PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    try {
      return Optional.ofNullable(Adapters.adapt(page.openEditor(input, ID), ITextEditor.class));
    } catch (PartInitException e) {
      StatusManager.getManager().handle(e.getStatus(), StatusManager.SHOW);
      return Optional.empty();
    }
  }

  /** Lines and columns count from 1, and a column counts code points, as in Obliq's messages. */
  public static void openAt(IEditorInput input, int line, int column) {
    open(input)
        .ifPresent(editor -> editor.selectAndReveal(offset(text(editor).get(), line, column), 0));
  }

  public static int offset(String text, int line, int column) {
    Lines lines = new Lines(text);
    int index = Math.max(0, Math.min(line, lines.count()) - 1);
    int start = lines.start(index);
    return text.offsetByCodePoints(
        start, Math.max(0, Math.min(column - 1, text.codePointCount(start, lines.end(index)))));
  }

  public static IDocument text(ITextEditor editor) {
    return editor.getDocumentProvider().getDocument(editor.getEditorInput());
  }

  /** The language services' edits, in Eclipse's form. */
  public static TextEdit textEdit(List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    edits.forEach(
        edit ->
            all.addChild(new ReplaceEdit(edit.start(), edit.end() - edit.start(), edit.text())));
    return all;
  }
}

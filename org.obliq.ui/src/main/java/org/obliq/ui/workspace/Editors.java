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

  public static Optional<ITextEditor> open(IEditorInput input) {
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

  /**
   * The language services' edits, in Eclipse's form. None reaches across the start of a line, since
   * that is where a marker stands, and Eclipse deletes what an edit covers.
   */
  public static TextEdit textEdit(String text, List<Edit> edits) {
    MultiTextEdit all = new MultiTextEdit();
    for (Edit edit : edits) {
      Lines old = new Lines(text.substring(edit.start(), edit.end()));
      Lines fresh = new Lines(edit.text());
      int last = old.count() - 1;
      for (int line = 0; line <= last; line++) {
        // The last lines stand for each other, and the others pair up from the first.
        int from =
            line == last
                ? (last < fresh.count() ? fresh.start(last) : fresh.start(fresh.count() - 1))
                : fresh.start(Math.min(line, fresh.count() - 1));
        int to =
            line == last
                ? edit.text().length()
                : fresh.start(Math.min(line + 1, fresh.count() - 1));
        replace(
            all,
            text,
            edit.start() + old.start(line),
            edit.start() + old.start(line + 1),
            edit.text().substring(from, to));
      }
    }
    return all;
  }

  private static void replace(MultiTextEdit all, String text, int start, int end, String fresh) {
    int same = 0;
    while (same < Math.min(end - start, fresh.length())
        && Character.isWhitespace(text.charAt(end - 1 - same))
        && text.charAt(end - 1 - same) == fresh.charAt(fresh.length() - 1 - same)) {
      same++;
    }
    if (same < Math.max(end - start, fresh.length())) {
      all.addChild(
          new ReplaceEdit(start, end - start - same, fresh.substring(0, fresh.length() - same)));
    }
  }
}

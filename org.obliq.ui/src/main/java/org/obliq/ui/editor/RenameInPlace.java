package org.obliq.ui.editor;

import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.link.ILinkedModeListener;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedModeUI.ExitFlags;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.swt.SWT;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.obliq.dsl.ide.Document;
import org.obliq.dsl.ide.Span;
import org.obliq.ui.ObliqPlugin;
import org.obliq.ui.refactor.RenameWizard;
import org.obliq.ui.workspace.Editors;

/**
 * Takes the new name in the text itself. That is a sketch: it is undone, and then renamed for real.
 */
final class RenameInPlace implements ILinkedModeListener {
  private final ObliqEditor editor;
  private final Document document;
  private final Span name;
  private final IDocument text;
  private final LinkedModeModel model = new LinkedModeModel();
  private final LinkedPosition typed;
  private final long stamp;
  private boolean wantsDialog;

  RenameInPlace(ObliqEditor editor, Document document, Span name) {
    this.editor = editor;
    this.document = document;
    this.name = name;
    this.text = Editors.text(editor);
    this.typed = new LinkedPosition(text, name.start(), name.end() - name.start(), 0);
    this.stamp = ((IDocumentExtension4) text).getModificationStamp();
  }

  void begin() throws BadLocationException {
    DocumentUndoManagerRegistry.getDocumentUndoManager(text).commit();
    LinkedPositionGroup group = new LinkedPositionGroup();
    group.addPosition(typed);
    for (Document.Mention mention : document.occurrences(name.start())) {
      Span span = mention.span();
      if (!span.equals(name)
          && document
              .text()
              .regionMatches(span.start(), document.text(), name.start(), typed.length)) {
        group.addPosition(new LinkedPosition(text, span.start(), span.end() - span.start()));
      }
    }
    model.addGroup(group);
    model.forceInstall();
    model.addLinkingListener(this);
    LinkedModeUI mode = new EditorLinkedModeUI(model, editor.viewer());
    mode.setExitPolicy(
        (linked, event, offset, length) ->
            event.character == SWT.CR
                ? new ExitFlags(ILinkedModeListener.UPDATE_CARET, false)
                : null);
    mode.enter();
    editor.renaming = this;
    editor.inform("Type the new name, and press Enter. Rename again for a preview.");
  }

  void switchToDialog() {
    wantsDialog = true;
    model.exit(ILinkedModeListener.NONE);
  }

  @Override
  public void left(LinkedModeModel ended, int flags) {
    editor.renaming = null;
    editor.inform("");
    // An edit from elsewhere has ended it, and is not ours to undo.
    if ((flags & ILinkedModeListener.EXTERNAL_MODIFICATION) == 0) {
      String newName = "";
      try {
        newName = typed.getContent();
      } catch (BadLocationException e) {
        ObliqPlugin.log(e);
      }
      String chosen = (flags & ILinkedModeListener.UPDATE_CARET) != 0 ? newName : "";
      ObliqPlugin.later(() -> finish(chosen));
    }
  }

  private void finish(String newName) {
    IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(text);
    try {

      while (undo != null
          && ((IDocumentExtension4) text).getModificationStamp() != stamp
          && !text.get().equals(document.text())
          && undo.undoable()) {
        undo.undo();
      }
      if (wantsDialog) {
        RenameWizard.open(editor.getSite().getShell(), document, name);
      } else if (!newName.isEmpty()
          && !newName.equals(document.text().substring(name.start(), name.end()))) {
        editor.selectAndReveal(name.start(), 0);
        RenameWizard.perform(editor.getSite().getShell(), document, name, newName);
      }
    } catch (ExecutionException e) {
      ObliqPlugin.log(e);
    }
  }

  @Override
  public void suspend(LinkedModeModel suspended) {}

  @Override
  public void resume(LinkedModeModel resumed, int flags) {}
}

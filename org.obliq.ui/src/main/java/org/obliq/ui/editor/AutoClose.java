package org.obliq.ui.editor;

import java.util.Arrays;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.BadPositionCategoryException;
import org.eclipse.jface.text.DefaultPositionUpdater;
import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.Position;
import org.jspecify.annotations.Nullable;
import org.obliq.dsl.syntax.Scanner;
import org.obliq.ui.EditorPreferences;
import org.obliq.ui.ObliqPlugin;

/** Closes brackets, quotes and comments, and lets their closers be typed over. */
final class AutoClose implements IAutoEditStrategy {
  private static final String CATEGORY = "org.obliq.ui.closers";
  private static final String OPENERS = "([{\"'";
  private static final String CLOSERS = ")]}\"'";

  private final ObliqEditor editor;

  AutoClose(ObliqEditor editor) {
    this.editor = editor;
  }

  @Override
  public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
    if (command.text == null
        || editor.renaming != null
        || !ObliqPlugin.preferences().getBoolean(EditorPreferences.CLOSE)) {
      return;
    }
    try {
      if (!document.containsPositionCategory(CATEGORY)) {
        document.addPositionCategory(CATEGORY);
        document.addPositionUpdater(new DefaultPositionUpdater(CATEGORY));
      }
      if (command.text.length() == 1 && command.length == 0) {
        typed(document, command, command.text.charAt(0));
      } else if (command.text.isEmpty()
          && command.length == 1
          && closerAt(document, command.offset + 1) != null) {
        int kind = OPENERS.indexOf(document.getChar(command.offset));
        command.length +=
            kind >= 0 && CLOSERS.charAt(kind) == document.getChar(command.offset + 1) ? 1 : 0;
      }
    } catch (BadLocationException | BadPositionCategoryException e) {
      ObliqPlugin.log(e);
    }
  }

  private void typed(IDocument document, DocumentCommand command, char key)
      throws BadLocationException, BadPositionCategoryException {
    int at = command.offset;
    char before = at > 0 ? document.getChar(at - 1) : ' ';
    char after = at < document.getLength() ? document.getChar(at) : ' ';
    Position closer = closerAt(document, at);
    if (closer != null && after == key && before != '\\') {
      document.removePosition(CATEGORY, closer);
      command.length = 1;
    } else if (closer != null && key == '*' && before == '(' && after == ')') {
      close(document, command, '*');
    } else if (OPENERS.indexOf(key) >= 0
        && (Scanner.isBlank(after) || ")]},;".indexOf(after) >= 0)
        && editor.highlighter.isInCode(at)) {
      close(document, command, CLOSERS.charAt(OPENERS.indexOf(key)));
    }
  }

  private static void close(IDocument document, DocumentCommand command, char closer) {
    int at = command.offset + 1;
    command.text += closer;
    command.shiftsCaret = false;
    command.caretOffset = at;
    document.addDocumentListener(
        new IDocumentListener() {
          @Override
          public void documentAboutToBeChanged(DocumentEvent event) {}

          @Override
          public void documentChanged(DocumentEvent event) {
            document.removeDocumentListener(this);
            try {
              document.addPosition(CATEGORY, new Position(at, 1));
            } catch (BadLocationException | BadPositionCategoryException e) {
              ObliqPlugin.log(e);
            }
          }
        });
  }

  private static @Nullable Position closerAt(IDocument document, int offset)
      throws BadPositionCategoryException {
    return Arrays.stream(document.getPositions(CATEGORY))
        .filter(position -> position.offset == offset && position.length == 1)
        .findFirst()
        .orElse(null);
  }
}

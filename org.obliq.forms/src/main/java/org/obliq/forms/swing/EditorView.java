package org.obliq.forms.swing;

import com.formdev.flatlaf.util.UIScale;
import java.awt.KeyboardFocusManager;
import java.awt.Toolkit;
import java.awt.event.ActionEvent;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.util.Set;
import javax.swing.AbstractAction;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.JTextComponent;
import javax.swing.undo.UndoManager;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** What the components that take typing share. Each edit reaches the part at once. */
abstract class EditorView extends View {
  final JTextComponent editor;
  private final UndoManager history = new UndoManager();

  /** Set while the text is changed for the program, which raises no event. */
  boolean refreshing;

  EditorView(FormScreen screen, Part part, JTextComponent editor) {
    super(screen, part);
    this.editor = editor;
    editor.getDocument().addDocumentListener(new Edits());
    editor.addCaretListener(
        event -> {
          if (!refreshing) {
            part.store("caret", event.getDot());
          }
        });
    if (part.kind != PartKind.Typescript) {
      editor.getDocument().addUndoableEditListener(history);
      int shortcut = Toolkit.getDefaultToolkit().getMenuShortcutKeyMaskEx();
      onKey(KeyEvent.VK_Z, shortcut, () -> retrace(history.canUndo(), history::undo));
      onKey(
          KeyEvent.VK_Z,
          shortcut | InputEvent.SHIFT_DOWN_MASK,
          () -> retrace(history.canRedo(), history::redo));
    }
    if (part.has("TabTo")) {
      editor.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, Set.of());
      onKey(KeyEvent.VK_TAB, 0, this::tab);
    }
  }

  private void retrace(boolean possible, Runnable step) {
    if (possible && editor.isEditable()) {
      step.run();
    }
  }

  private void tab() {
    Part next = screen.tree.lookUp(part.text("TabTo"));
    if (next == null) {
      editor.transferFocus();
    } else {
      screen.focus(next, true);
    }
  }

  final void onKey(int code, int modifiers, Runnable action) {
    KeyStroke key = KeyStroke.getKeyStroke(code, modifiers);
    editor.getInputMap().put(key, key);
    editor
        .getActionMap()
        .put(
            key,
            new AbstractAction() {
              @Override
              public void actionPerformed(ActionEvent event) {
                action.run();
              }
            });
  }

  final void focus(boolean selectAll) {
    editor.requestFocusInWindow();
    if (selectAll) {
      editor.selectAll();
    }
  }

  /** The user has changed the text. */
  void edited() {
    part.store("Value", editor.getText());
  }

  /** The text that the part's state calls for. */
  String wanted() {
    return part.text("Value");
  }

  @Override
  void refresh() {
    refreshing = true;
    look.dress(editor);
    editor.setCaretColor(look.foreground());
    editor.setEditable(!part.flag("ReadOnly") && part.isActive());
    String wanted = wanted();
    String shown = editor.getText();
    if (!wanted.equals(shown)) {
      if (editor instanceof JTextArea area && wanted.startsWith(shown)) {
        area.append(wanted.substring(shown.length()));
      } else {
        editor.setText(wanted);
      }
      history.discardAllEdits();
    }
    int caret =
        part.has("caret")
            ? part.get("caret", Integer.class)
            : editor instanceof JTextArea ? 0 : wanted.length();
    caret = Math.min(caret, editor.getDocument().getLength());
    if (caret != editor.getCaretPosition()) {
      editor.setCaretPosition(caret);
    }
    refreshing = false;
  }

  /** The width of so many characters. */
  final int columns(int count) {
    return editor.getFontMetrics(editor.getFont()).charWidth('0') * count + UIScale.scale(16);
  }

  final int rows(int count) {
    return editor.getFontMetrics(editor.getFont()).getHeight() * count + UIScale.scale(8);
  }

  private final class Edits implements DocumentListener {
    @Override
    public void insertUpdate(DocumentEvent event) {
      if (!refreshing) {
        edited();
      }
    }

    @Override
    public void removeUpdate(DocumentEvent event) {
      insertUpdate(event);
    }

    @Override
    public void changedUpdate(DocumentEvent event) {}
  }
}

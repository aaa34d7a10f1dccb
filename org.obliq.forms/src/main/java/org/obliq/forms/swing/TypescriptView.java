package org.obliq.forms.swing;

import java.awt.event.KeyEvent;
import javax.swing.text.AbstractDocument;
import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.DocumentFilter;
import org.obliq.forms.model.Part;

/** A Typescript: a record that only grows, and after it the line that is being typed. */
final class TypescriptView extends TextEditView {
  /** How much of the text shown is the record. */
  private int recorded;

  TypescriptView(FormScreen screen, Part part) {
    super(screen, part);
    onKey(KeyEvent.VK_ENTER, 0, this::entered);
    ((AbstractDocument) area.getDocument()).setDocumentFilter(new KeepRecord());
  }

  private void entered() {
    if (area.isEditable()) {
      area.append("\n");
      part.store("Value", area.getText());
      recorded = area.getDocument().getLength();
      area.setCaretPosition(recorded);
      screen.gestures.fire(part);
    }
  }

  /** A line counts only once it is entered. */
  @Override
  void edited() {}

  @Override
  String wanted() {
    return super.wanted() + area.getText().substring(recorded);
  }

  @Override
  void refresh() {
    super.refresh();
    if (recorded != part.text("Value").length()) {
      recorded = part.text("Value").length();
      area.setCaretPosition(area.getDocument().getLength());
    }
  }

  private final class KeepRecord extends DocumentFilter {
    @Override
    public void insertString(FilterBypass bypass, int offset, String text, AttributeSet style)
        throws BadLocationException {
      replace(bypass, offset, 0, text, style);
    }

    @Override
    public void remove(FilterBypass bypass, int offset, int length) throws BadLocationException {
      if (refreshing || offset >= recorded) {
        bypass.remove(offset, length);
      }
    }

    @Override
    public void replace(
        FilterBypass bypass, int offset, int length, String text, AttributeSet style)
        throws BadLocationException {
      if (refreshing || offset >= recorded) {
        bypass.replace(offset, length, text, style);
      } else {
        bypass.insertString(bypass.getDocument().getLength(), text, style);
        area.setCaretPosition(bypass.getDocument().getLength());
      }
    }
  }
}

package org.obliq.forms.swing;

import java.awt.Insets;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import javax.swing.JButton;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import org.obliq.forms.model.Numbers;
import org.obliq.forms.model.Part;

/** A Numeric: a field between a minus and a plus. */
final class NumericView extends EditorView {
  private final JButton minus = stepper("\u2212", -1);
  private final JButton plus = stepper("+", 1);

  NumericView(FormScreen screen, Part part) {
    super(screen, part, new JTextField());
    ((JTextField) editor).setHorizontalAlignment(SwingConstants.CENTER);
    onKey(KeyEvent.VK_ENTER, 0, this::commit);
    onKey(KeyEvent.VK_UP, 0, () -> step(1));
    onKey(KeyEvent.VK_DOWN, 0, () -> step(-1));
    editor.addFocusListener(
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            refresh();
          }
        });
    add(editor);
  }

  private JButton stepper(String label, int by) {
    JButton button = new JButton(label);
    button.setFocusable(false);
    button.setMargin(new Insets(0, 0, 0, 0));
    button.addActionListener(event -> step(by));
    add(button);
    return button;
  }

  private void step(int by) {
    if (editor.isEditable()) {
      Numbers.put(part, Numbers.plus(part.integer("Value"), by));
      commit();
    }
  }

  private void commit() {
    refresh();
    screen.gestures.fire(part);
  }

  /** What is no number leaves the value as it was. */
  @Override
  void edited() {
    Numbers.putText(part, editor.getText());
  }

  @Override
  String wanted() {
    return Numbers.text(part);
  }

  private int buttonWidth() {
    return part.flag("HideButtons") ? 0 : rows(1);
  }

  @Override
  Range range(Axis axis) {
    return Range.rigid(
        axis == Axis.VERTICAL
            ? rows(1)
            : columns(Math.max(5, wanted().length())) + 2 * buttonWidth());
  }

  @Override
  public void doLayout() {
    int side = buttonWidth();
    minus.setBounds(0, 0, side, getHeight());
    editor.setBounds(side, 0, getWidth() - 2 * side, getHeight());
    plus.setBounds(getWidth() - side, 0, side, getHeight());
  }
}

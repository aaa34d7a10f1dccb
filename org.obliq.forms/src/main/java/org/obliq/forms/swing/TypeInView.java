package org.obliq.forms.swing;

import java.awt.event.KeyEvent;
import javax.swing.JTextField;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A TypeIn, or a Helper, in which the name of a FileBrowser's file is typed. */
final class TypeInView extends EditorView {
  TypeInView(FormScreen screen, Part part) {
    super(screen, part, new JTextField());
    editor.getDocument().putProperty("filterNewlines", false);
    onKey(KeyEvent.VK_ENTER, 0, this::entered);
    add(editor);
  }

  private @Nullable Part browser() {
    Part target = part.kind == PartKind.Helper ? screen.tree.lookUp(part.text("For")) : null;
    return target != null && target.kind == PartKind.FileBrowser ? target : null;
  }

  private void entered() {
    Part browser = browser();
    if (browser == null) {
      screen.gestures.fire(part);
    } else if (!screen.gestures.open(browser, editor.getText())) {
      getToolkit().beep();
    }
  }

  @Override
  void edited() {
    super.edited();
    Part browser = browser();
    if (browser != null) {
      browser.store("file", editor.getText());
    }
  }

  @Override
  void refresh() {
    Part browser = browser();
    if (browser != null) {
      part.store("Value", browser.text("file"));
    }
    super.refresh();
  }

  @Override
  Range range(Axis axis) {
    return axis == Axis.VERTICAL
        ? Range.rigid(rows(1))
        : Range.of(columns(2), columns(20), Range.LOOSE);
  }
}

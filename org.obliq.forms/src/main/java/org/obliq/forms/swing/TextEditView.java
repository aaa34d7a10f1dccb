package org.obliq.forms.swing;

import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.ScrollPaneConstants;
import org.obliq.forms.model.Part;

/** A TextEdit. Each change by the user is an event. */
class TextEditView extends EditorView {
  final JTextArea area;
  private final JScrollPane pane;

  TextEditView(FormScreen screen, Part part) {
    super(screen, part, new JTextArea());
    area = (JTextArea) editor;
    area.setWrapStyleWord(true);
    pane = new JScrollPane(area);
    add(pane);
  }

  @Override
  void edited() {
    super.edited();
    screen.gestures.fire(part);
  }

  @Override
  void refresh() {
    super.refresh();
    area.setLineWrap(!part.flag("Clip"));
    pane.setVerticalScrollBarPolicy(
        part.flag("NoScrollbar")
            ? ScrollPaneConstants.VERTICAL_SCROLLBAR_NEVER
            : ScrollPaneConstants.VERTICAL_SCROLLBAR_AS_NEEDED);
  }

  @Override
  Range range(Axis axis) {
    return axis == Axis.VERTICAL
        ? Range.of(rows(1), rows(5), Range.LOOSE)
        : Range.of(columns(4), columns(30), Range.LOOSE);
  }
}

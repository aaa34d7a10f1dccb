package org.obliq.forms.swing;

import org.obliq.forms.model.Part;
import org.obliq.forms.model.Size;

/** A Shape. */
final class ShapeView extends View {
  ShapeView(FormScreen screen, Part part) {
    super(screen, part);
  }

  @Override
  Range range(Axis axis) {
    return look.range(
        part.get(axis == Axis.HORIZONTAL ? "Width" : "Height", Size.class), super.range(axis));
  }
}

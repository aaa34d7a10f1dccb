package org.obliq.forms.swing;

import org.obliq.forms.model.Part;
import org.obliq.forms.model.Size;

/** A Shape. */
final class ShapeView extends View {
  ShapeView(FormScreen screen, Part part) {
    super(screen, part);
  }

  private Size size(Axis axis) {
    return part.get(axis == Axis.HORIZONTAL ? "Width" : "Height", Size.class);
  }

  @Override
  Range range(Axis axis) {
    return look.range(size(axis), super.range(axis));
  }

  @Override
  boolean hasExtent(Axis axis) {
    return size(axis).natural() == null ? super.hasExtent(axis) : range(axis).natural() > 0;
  }
}

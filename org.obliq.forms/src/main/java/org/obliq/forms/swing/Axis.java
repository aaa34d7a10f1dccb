package org.obliq.forms.swing;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import org.obliq.forms.model.Part;

/** A direction of layout. */
enum Axis {
  HORIZONTAL,
  VERTICAL;

  /** The direction in which a split puts its children. */
  static Axis of(Part split) {
    return split.kind.name().startsWith("H") ? HORIZONTAL : VERTICAL;
  }

  Axis other() {
    return this == HORIZONTAL ? VERTICAL : HORIZONTAL;
  }

  int of(Dimension size) {
    return this == HORIZONTAL ? size.width : size.height;
  }

  int of(Point point) {
    return this == HORIZONTAL ? point.x : point.y;
  }

  /** The rectangle that has this extent along the axis, and that one across it. */
  Rectangle rectangle(int start, int length, int crossStart, int crossLength) {
    return this == HORIZONTAL
        ? new Rectangle(start, crossStart, length, crossLength)
        : new Rectangle(crossStart, start, crossLength, length);
  }
}

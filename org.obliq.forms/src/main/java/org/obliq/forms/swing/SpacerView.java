package org.obliq.forms.swing;

import java.awt.Graphics2D;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;
import org.obliq.forms.model.Size;

/** Glue, Fill, Bar, Ridge or Chisel, which lies across the nearest box around it. */
final class SpacerView extends View {
  /** In points. More than this is room that the form means to have. */
  private static final int WIDEST_GAP = 30;

  private final Axis along;

  SpacerView(FormScreen screen, Part part) {
    super(screen, part);
    Part box = part.nearest(outer -> outer.kind.isBox());
    this.along = box == null ? Axis.VERTICAL : Axis.of(box);
  }

  @Override
  Range range(Axis axis) {
    if (axis != along || part.kind == PartKind.Fill) {
      return Range.of(0, 0, look.pixels(Size.INFINITE));
    }
    return part.get("Main", Object.class) instanceof Size size
        ? look.range(size, Range.rigid(0))
        : Range.rigid(look.pixels(part.length("Main")));
  }

  @Override
  boolean hasExtent(Axis axis) {
    return range(axis).natural() > look.pixels(WIDEST_GAP);
  }

  @Override
  void draw(Graphics2D g) {
    if (part.kind == PartKind.Bar) {
      g.setColor(look.foreground());
      g.fillRect(0, 0, getWidth(), getHeight());
    } else if (part.kind == PartKind.Ridge || part.kind == PartKind.Chisel) {
      g.setColor(part.kind == PartKind.Ridge ? look.dark() : look.light());
      g.fillRect(0, 0, getWidth(), getHeight());
      g.setColor(part.kind == PartKind.Ridge ? look.light() : look.dark());
      g.fill(along.rectangle(0, along.of(getSize()) / 2, 0, along.other().of(getSize())));
    }
  }
}

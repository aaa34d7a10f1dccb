package org.obliq.forms.swing;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.util.List;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.model.Nesting;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;
import org.obliq.forms.model.Placement;

/** A ZChild, or a ZChassis with its banner and outline. */
final class SubwindowView extends View {
  /** Where the user has put it. */
  private @Nullable Rectangle moved;

  SubwindowView(FormScreen screen, Part part) {
    super(screen, part);
    // Keeps clicks from what lies beneath.
    addMouseListener(new MouseAdapter() {});
  }

  private boolean hasBanner() {
    return part.kind == PartKind.ZChassis;
  }

  Placement placement() {
    return part.get("At", Placement.class);
  }

  @Override
  List<Part> childParts() {
    return hasBanner()
        ? List.of(part.get("banner", Part.class), part.children().get(0))
        : part.children();
  }

  @Override
  Range range(Axis axis) {
    if (!hasBanner()) {
      return super.range(axis);
    }
    Range banner = children.get(0).range(axis);
    Range body = children.get(1).range(axis);
    return (axis == Axis.VERTICAL ? body.plus(banner.natural()) : body.beside(banner)).plus(2);
  }

  @Override
  public void doLayout() {
    if (hasBanner()) {
      int banner = children.get(0).range(Axis.VERTICAL).natural();
      children.get(0).setBounds(1, 1, getWidth() - 2, banner);
      children.get(1).setBounds(1, 1 + banner, getWidth() - 2, getHeight() - 2 - banner);
    } else {
      super.doLayout();
    }
  }

  void moveTo(Rectangle bounds) {
    moved = bounds;
    part.clear(Nesting.AREA);
    revalidate();
  }

  /** Its bounds on a desktop. The user cannot put it out of reach. */
  Rectangle place(Dimension desktop) {
    if (part.has(Nesting.AREA)) {
      Area area = part.get(Nesting.AREA, Area.class);
      Rectangle inWindow = new Rectangle();
      inWindow.setRect(area.west(), area.north(), area.width(), area.height());
      return SwingUtilities.convertRectangle(screen.outermostView(), inWindow, getParent());
    } else if (moved != null) {
      int grip = look.pixels(40);
      return new Rectangle(
          Math.max(grip - moved.width, Math.min(moved.x, desktop.width - grip)),
          Math.max(0, Math.min(moved.y, desktop.height - grip / 2)),
          moved.width,
          moved.height);
    }
    Placement at = placement();
    if (at.hasEdges()) {
      int west = coordinate(0, desktop.width);
      int north = coordinate(2, desktop.height);
      return new Rectangle(
          west, north, coordinate(1, desktop.width) - west, coordinate(3, desktop.height) - north);
    }
    Dimension size = getPreferredSize();
    boolean centered = at.anchor().equals("Center");
    int x =
        coordinate(0, desktop.width)
            - (centered ? size.width / 2 : at.anchor().endsWith("E") ? size.width : 0);
    int y =
        coordinate(1, desktop.height)
            - (centered ? size.height / 2 : at.anchor().startsWith("S") ? size.height : 0);
    return new Rectangle(
        Math.max(0, Math.min(x, desktop.width - size.width)),
        Math.max(0, Math.min(y, desktop.height - size.height)),
        size.width,
        size.height);
  }

  private int coordinate(int index, int extent) {
    double number = placement().numbers().get(index);
    return placement().relative() ? (int) Math.round(number * extent) : look.pixels(number);
  }

  @Override
  boolean needsGround() {
    return true;
  }

  @Override
  void draw(Graphics2D g) {
    if (hasBanner()) {
      g.setColor(look.dark());
      g.drawRect(0, 0, getWidth() - 1, getHeight() - 1);
    }
  }
}

package org.obliq.forms.swing;

import java.awt.Cursor;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.HashMap;
import java.util.Map;
import org.obliq.forms.model.Part;

/** An HTile or a VTile: a box with dividers that can be dragged. */
final class TileView extends BoxView {
  private final Map<View, Integer> chosen = new HashMap<>();

  TileView(FormScreen screen, Part part) {
    super(screen, part);
    MouseAdapter dragging =
        new MouseAdapter() {
          private int divider = -1;

          @Override
          public void mousePressed(MouseEvent event) {
            divider = dividerAt(event.getPoint());
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            if (divider >= 0 && divider + 1 < children.size()) {
              drag(children.get(divider), children.get(divider + 1), along.of(event.getPoint()));
            }
          }
        };
    addMouseListener(dragging);
    addMouseMotionListener(dragging);
    setCursor(
        Cursor.getPredefinedCursor(
            along == Axis.HORIZONTAL ? Cursor.E_RESIZE_CURSOR : Cursor.S_RESIZE_CURSOR));
  }

  @Override
  void adopt(View child) {
    child.setCursor(Cursor.getDefaultCursor());
    add(child);
  }

  @Override
  void refresh() {
    chosen.keySet().retainAll(children);
  }

  @Override
  int gap() {
    return look.pixels(4.5);
  }

  private int end(View child) {
    return along.of(child.getLocation()) + along.of(child.getSize());
  }

  private int dividerAt(Point point) {
    for (int i = 0; i + 1 < children.size(); i++) {
      int offset = along.of(point) - end(children.get(i));
      if (offset >= 0 && offset < gap()) {
        return i;
      }
    }
    return -1;
  }

  private void drag(View before, View after, int to) {
    children.forEach(child -> chosen.put(child, along.of(child.getSize())));
    int both = along.of(before.getSize()) + along.of(after.getSize());
    int wanted =
        Math.min(
            to - gap() / 2 - along.of(before.getLocation()), both - after.range(along).least());
    int size = Math.min(both, Math.max(before.range(along).least(), wanted));
    chosen.put(before, size);
    chosen.put(after, both - size);
    revalidate();
    repaint();
  }

  @Override
  Range claim(View child) {
    Range own = child.range(along);
    Integer size = chosen.get(child);
    return size == null ? own : Range.of(own.least(), size, own.most());
  }

  @Override
  void draw(Graphics2D g) {
    g.setColor(look.dark());
    for (int i = 0; i + 1 < children.size(); i++) {
      g.fill(
          along.rectangle(end(children.get(i)) + gap() / 2 - 1, 2, 0, along.other().of(getSize())));
    }
  }
}

package org.obliq.forms.swing;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Rectangle;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.Scrollable;
import javax.swing.SwingConstants;
import org.obliq.forms.model.Part;

/** A Viewport: a child at its natural size or more, with scroll bars. */
final class ViewportView extends View {
  private final Holder holder = new Holder();
  private final JScrollPane pane = new JScrollPane(holder);

  ViewportView(FormScreen screen, Part part) {
    super(screen, part);
    add(pane);
  }

  private boolean scrolls(Axis axis) {
    return !part.text("Bars").equals(axis == Axis.HORIZONTAL ? "VerOnly" : "HorOnly");
  }

  @Override
  void adopt(View child) {
    holder.add(child);
  }

  @Override
  void refresh() {
    holder.setBackground(look.background());
  }

  @Override
  Range range(Axis axis) {
    Range child = super.range(axis).plus(look.pixels(12));
    return scrolls(axis)
        ? Range.of(look.pixels(30), Math.min(child.natural(), look.pixels(300)), Range.LOOSE)
        : Range.of(child.least(), child.natural(), Range.LOOSE);
  }

  private final class Holder extends JPanel implements Scrollable {
    Holder() {
      super(new BorderLayout());
    }

    private boolean fills(Axis axis) {
      return !scrolls(axis) || axis.of(getParent().getSize()) > axis.of(getPreferredSize());
    }

    @Override
    public Dimension getPreferredScrollableViewportSize() {
      return getPreferredSize();
    }

    @Override
    public int getScrollableUnitIncrement(Rectangle visible, int orientation, int direction) {
      return Math.max(1, look.pixels((double) part.integer("Step")));
    }

    @Override
    public int getScrollableBlockIncrement(Rectangle visible, int orientation, int direction) {
      return orientation == SwingConstants.HORIZONTAL ? visible.width : visible.height;
    }

    @Override
    public boolean getScrollableTracksViewportWidth() {
      return fills(Axis.HORIZONTAL);
    }

    @Override
    public boolean getScrollableTracksViewportHeight() {
      return fills(Axis.VERTICAL);
    }
  }
}

package org.obliq.forms.swing;

import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.obliq.forms.model.Part;

/** A ZSplit: a background, and subwindows that overlap it. */
final class DesktopView extends View {
  DesktopView(FormScreen screen, Part part) {
    super(screen, part);
  }

  @Override
  void refresh() {
    super.refresh();
    List<View> topFirst = new ArrayList<>(children);
    topFirst.sort(Comparator.comparingLong(DesktopView::height));
    Collections.reverse(topFirst);
    for (int i = 0; i < topFirst.size(); i++) {
      setComponentZOrder(topFirst.get(i), i);
    }
    repaint();
  }

  private static long height(View child) {
    if (!(child instanceof SubwindowView)) {
      return -1;
    }
    return child.part.has("height") ? child.part.integer("height") : 0;
  }

  /** That of the background, and enough for each open subwindow that is placed by proportion. */
  @Override
  Range range(Axis axis) {
    Range range = Range.of(0, 0, Long.MAX_VALUE);
    for (View child : children) {
      if (!(child instanceof SubwindowView window)) {
        range = range.beside(child.range(axis));
      } else if (window.isVisible()
          && window.placement().relative()
          && !window.placement().hasEdges()) {
        Range own = child.range(axis);
        range = range.beside(Range.of(own.least(), own.natural(), Long.MAX_VALUE));
      }
    }
    return range;
  }

  @Override
  public void doLayout() {
    for (View child : children) {
      child.setBounds(
          child instanceof SubwindowView window
              ? window.place(getSize())
              : new Rectangle(getSize()));
    }
  }

  @Override
  public boolean isOptimizedDrawingEnabled() {
    return false;
  }
}

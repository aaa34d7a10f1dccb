package org.obliq.forms.swing;

import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Nesting;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A ZMove or a ZGrow, which is dragged to move or resize the subwindow around it. */
final class HandleView extends View {
  HandleView(FormScreen screen, Part part) {
    super(screen, part);
    MouseAdapter dragging =
        new MouseAdapter() {
          private Point from = new Point();
          private Rectangle before = new Rectangle();

          @Override
          public void mousePressed(MouseEvent event) {
            SubwindowView window = window();
            if (window != null) {
              from = event.getLocationOnScreen();
              before = window.getBounds();
              screen.tree.raise(part);
            }
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            SubwindowView window = window();
            if (window != null) {
              drag(window, before, event.getXOnScreen() - from.x, event.getYOnScreen() - from.y);
            }
          }
        };
    addMouseListener(dragging);
    addMouseMotionListener(dragging);
    setCursor(
        Cursor.getPredefinedCursor(
            part.kind == PartKind.ZMove ? Cursor.MOVE_CURSOR : Cursor.SE_RESIZE_CURSOR));
  }

  /** Looked up each time, as the form may have been put into another's ZSplit. */
  private @Nullable SubwindowView window() {
    Part window = Nesting.floating(part);
    return window == null ? null : (SubwindowView) FormScreen.of(window.tree).viewOf(window);
  }

  private void drag(SubwindowView window, Rectangle before, int dx, int dy) {
    Rectangle bounds = new Rectangle(before);
    if (part.kind == PartKind.ZMove) {
      bounds.translate(dx, dy);
    } else {
      Dimension least = window.getMinimumSize();
      bounds.setSize(
          Math.max(least.width, before.width + dx), Math.max(least.height, before.height + dy));
    }
    window.moveTo(bounds);
  }
}

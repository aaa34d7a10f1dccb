package org.obliq.forms.swing;

import java.awt.Component;
import java.awt.Container;
import java.awt.Cursor;
import java.awt.EventQueue;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Drag;
import org.obliq.forms.model.Part;

/** A Source: a child, and a pane over it from which drags start. */
final class SourceView extends View {
  private @Nullable Drag drag;

  /** Takes the mouse, which a button in the child would otherwise keep. */
  private static final class Grip extends JComponent {}

  SourceView(FormScreen screen, Part part) {
    super(screen, part);
    Grip grip = new Grip();
    MouseAdapter dragging =
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            if (drag == null) {
              drag = new Drag(part, EventQueue::invokeLater);
              mouseDragged(event);
            } else {
              giveUp();
            }
          }

          @Override
          public void mouseDragged(MouseEvent event) {
            if (drag != null) {
              drag.over(targetAt(screen.outermostView(), inWindow(event)));
            }
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            mouseDragged(event);
            if (drag != null) {
              Point at = inWindow(event);
              drag.drop(at.x, at.y);
              drag = null;
            }
          }
        };
    grip.addMouseListener(dragging);
    grip.addMouseMotionListener(dragging);
    grip.setCursor(Cursor.getPredefinedCursor(Cursor.HAND_CURSOR));
    add(grip);
  }

  private Point inWindow(MouseEvent event) {
    return SwingUtilities.convertPoint(this, event.getPoint(), screen.outermostView());
  }

  /** The innermost target among what is on top at a point. */
  private static @Nullable Part targetAt(Container container, Point point) {
    if (!container.contains(point)) {
      return null;
    }
    Part inner = null;
    for (Component child : container.getComponents()) {
      if (child instanceof Container top
          && !(top instanceof Grip)
          && top.isVisible()
          && top.getBounds().contains(point)) {
        inner = targetAt(top, new Point(point.x - top.getX(), point.y - top.getY()));
        break;
      }
    }
    return inner == null && container instanceof View view && Drag.isTarget(view.part)
        ? view.part
        : inner;
  }

  private void giveUp() {
    if (drag != null) {
      // Later, as the views may be in the middle of an update.
      EventQueue.invokeLater(drag::leave);
      drag = null;
    }
  }

  @Override
  public void removeNotify() {
    giveUp();
    super.removeNotify();
  }

  @Override
  public boolean isOptimizedDrawingEnabled() {
    return false;
  }
}

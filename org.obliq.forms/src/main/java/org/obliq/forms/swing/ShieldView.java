package org.obliq.forms.swing;

import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.JComponent;
import javax.swing.Timer;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A Filter or a Guard: a child, and a pane over it that can keep the mouse away. */
final class ShieldView extends View {
  private static final int LOOK_EVERY_MILLIS = 100;

  private final JComponent shield =
      new JComponent() {
        @Override
        protected void paintComponent(Graphics g) {
          veil(g);
        }
      };

  /** Runs while a Guard is lifted, to put it back once the pointer has left. */
  private final Timer lifted = new Timer(LOOK_EVERY_MILLIS, null);

  ShieldView(FormScreen screen, Part part) {
    super(screen, part);
    add(shield);
    shield.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseReleased(MouseEvent event) {
            if (part.kind == PartKind.Guard && contains(event.getPoint())) {
              lifted.start();
              refresh();
              screen.gestures.fire(part);
            }
          }
        });
    lifted.addActionListener(
        event -> {
          if (!isShowing() || getMousePosition(true) == null) {
            lifted.stop();
            refresh();
          }
        });
  }

  private boolean is(String reactivity) {
    return part.kind == PartKind.Filter && part.text("Reactivity").equals(reactivity);
  }

  @Override
  void refresh() {
    shield.setVisible(part.kind == PartKind.Guard ? !lifted.isRunning() : !is("Active"));
    children.forEach(child -> child.setVisible(!is("Vanish")));
  }

  private void veil(Graphics g) {
    if (is("Dormant")) {
      g.setColor(ColorFunctions.fade(look.background(), 0.6f));
      g.fillRect(0, 0, getWidth(), getHeight());
    } else if (part.kind == PartKind.Guard) {
      g.setColor(ColorFunctions.fade(look.foreground(), 0.3f));
      for (int x = -getHeight(); x < getWidth(); x += 6) {
        g.drawLine(x, getHeight(), x + getHeight(), 0);
      }
    }
  }

  @Override
  public boolean isOptimizedDrawingEnabled() {
    return false;
  }
}

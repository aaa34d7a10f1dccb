package org.obliq.forms.swing;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.AWTEventListener;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.event.WindowEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.swing.JPanel;
import javax.swing.JWindow;
import javax.swing.SwingUtilities;

/**
 * The open menus of a form, innermost first. Swing's own popup menus do not nest around any
 * content.
 */
final class Menus implements AWTEventListener {
  private final Deque<Popup> open = new ArrayDeque<>();

  private record Popup(MenuView menu, JWindow window) {}

  void open(MenuView menu) {
    closeDownTo(menu);
    boolean nested = !open.isEmpty();
    if (!nested) {
      Toolkit.getDefaultToolkit()
          .addAWTEventListener(
              this,
              AWTEvent.MOUSE_EVENT_MASK | AWTEvent.KEY_EVENT_MASK | AWTEvent.WINDOW_EVENT_MASK);
    }
    JWindow window = new JWindow(SwingUtilities.getWindowAncestor(menu));
    window.setType(Window.Type.POPUP);
    window.setFocusableWindowState(false);
    window.setContentPane(menu.sheet);
    window.pack();
    Point at = menu.getLocationOnScreen();
    at.translate(nested ? menu.getWidth() : 0, nested ? 0 : menu.getHeight());
    Rectangle desk = menu.getGraphicsConfiguration().getBounds();
    window.setSize(
        Math.min(window.getWidth(), desk.width), Math.min(window.getHeight(), desk.height));
    window.setLocation(
        Math.min(at.x, desk.x + desk.width - window.getWidth()),
        Math.min(at.y, desk.y + desk.height - window.getHeight()));
    window.setVisible(true);
    open.push(new Popup(menu, window));
  }

  /** False if it was not open. */
  boolean close(MenuView menu) {
    boolean wasOpen = false;
    while (open.stream().anyMatch(popup -> popup.menu() == menu)) {
      closeInnermost();
      wasOpen = true;
    }
    return wasOpen;
  }

  void closeAll() {
    while (!open.isEmpty()) {
      closeInnermost();
    }
  }

  /** Closes the menus that a component is neither in nor the anchor of. */
  private void closeDownTo(Component component) {
    while (!open.isEmpty()
        && !SwingUtilities.isDescendingFrom(component, open.getFirst().window())
        && component != open.getFirst().menu().button) {
      closeInnermost();
    }
  }

  private void closeInnermost() {
    open.pop().window().dispose();
    if (open.isEmpty()) {
      Toolkit.getDefaultToolkit().removeAWTEventListener(this);
    }
  }

  /** The mouse was pressed on an anchor, and is let go here. */
  void chooseAt(Point onScreen) {
    if (!open.isEmpty()) {
      JPanel sheet = open.getFirst().menu().sheet;
      Point point = new Point(onScreen);
      SwingUtilities.convertPointFromScreen(point, sheet);
      Component hit = SwingUtilities.getDeepestComponentAt(sheet, point.x, point.y);
      if (hit != null
          && SwingUtilities.getAncestorOfClass(ButtonView.class, hit) instanceof ButtonView item) {
        item.clicked();
      }
    }
  }

  @Override
  public void eventDispatched(AWTEvent event) {
    if (event.getID() == MouseEvent.MOUSE_PRESSED
        && event.getSource() instanceof Component source) {
      closeDownTo(source);
    } else if (event.getID() == WindowEvent.WINDOW_DEACTIVATED
        || (event instanceof KeyEvent key && key.getKeyCode() == KeyEvent.VK_ESCAPE)) {
      closeAll();
    }
  }
}

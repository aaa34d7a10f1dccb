package org.obliq.forms.swing;

import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import javax.swing.BorderFactory;
import javax.swing.JPanel;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A Menu, whose second child pops up on a press, or a Help, whose does under the pointer. */
final class MenuView extends ButtonView {
  final JPanel sheet = new JPanel(new BorderLayout());

  MenuView(FormScreen screen, Part part) {
    super(screen, part);
    button.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mousePressed(MouseEvent event) {
            if (part.kind == PartKind.Menu) {
              toggle();
            }
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            if (!contains(event.getPoint())) {
              screen.menus.chooseAt(event.getLocationOnScreen());
            }
          }

          @Override
          public void mouseEntered(MouseEvent event) {
            if (part.kind == PartKind.Help) {
              screen.menus.open(MenuView.this);
            }
          }

          @Override
          public void mouseExited(MouseEvent event) {
            if (part.kind == PartKind.Help) {
              screen.menus.close(MenuView.this);
            }
          }
        });
  }

  private void toggle() {
    if (!screen.menus.close(this)) {
      screen.gestures.fire(part);
      if (children.size() > 1) {
        screen.menus.open(this);
      }
    }
  }

  @Override
  void clicked() {
    // The mouse has already acted, on the press.
    if (EventQueue.getCurrentEvent() instanceof KeyEvent) {
      toggle();
    }
  }

  @Override
  boolean isFlat() {
    return true;
  }

  @Override
  void adopt(View child) {
    (child == children.get(0) ? button : sheet).add(child);
  }

  @Override
  void refresh() {
    super.refresh();
    sheet.setBackground(look.background());
    sheet.setBorder(BorderFactory.createLineBorder(look.dark()));
  }
}

package org.obliq.forms.swing;

import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.swing.JComponent;
import org.obliq.forms.model.Drag;
import org.obliq.forms.model.Part;

/** Shows a part. This one gives each child all its room, and shows those that the part shows. */
class View extends JComponent {
  private static final int GRID_PIXELS = 8;

  final FormScreen screen;
  final Part part;
  final Look look;
  List<View> children = List.of();

  View(FormScreen screen, Part part) {
    this.screen = screen;
    this.part = part;
    this.look = new Look(part);
  }

  /** Brings this view and those in it up to date with their parts. */
  final void update() {
    List<View> wanted = childParts().stream().map(screen::viewOf).toList();
    if (!wanted.equals(children)) {
      Set<View> kept = new HashSet<>(wanted);
      for (View old : children) {
        if (!kept.contains(old)) {
          remove(old);
          screen.forget(old);
        }
      }
      children = wanted;
      wanted.stream().filter(child -> child.getParent() == null).forEach(this::adopt);
    }
    children.forEach(View::update);
    refresh();
    revalidate();
    repaint();
  }

  List<Part> childParts() {
    return part.children();
  }

  void adopt(View child) {
    add(child);
  }

  /** Takes over the part's state. */
  void refresh() {
    children.forEach(child -> child.setVisible(child.part.isShownByParent()));
  }

  Range range(Axis axis) {
    return children.stream()
        .filter(child -> !part.flag("Flex") || child.isVisible())
        .map(child -> child.range(axis))
        .reduce(Range::beside)
        .orElse(Range.atLeast(0));
  }

  /** Whether its natural size is that of some content, and not just of margins and spacing. */
  boolean hasExtent(Axis axis) {
    return range(axis).natural() > 0
        && (children.isEmpty() || children.stream().anyMatch(child -> child.hasExtent(axis)));
  }

  @Override
  public Dimension getPreferredSize() {
    return new Dimension(range(Axis.HORIZONTAL).natural(), range(Axis.VERTICAL).natural());
  }

  @Override
  public Dimension getMinimumSize() {
    return new Dimension(range(Axis.HORIZONTAL).least(), range(Axis.VERTICAL).least());
  }

  @Override
  public void doLayout() {
    for (Component component : getComponents()) {
      component.setBounds(0, 0, getWidth(), getHeight());
    }
  }

  /** Whether what lies behind has another color. If not, a button's face can show through. */
  boolean needsGround() {
    return part.parent == null || part.has("BgColor");
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D g = (Graphics2D) graphics.create();
    if (needsGround()) {
      g.setColor(look.background());
      g.fillRect(0, 0, getWidth(), getHeight());
    }
    draw(g);
    g.dispose();
  }

  void draw(Graphics2D g) {}

  /** Any part can be a target, and is marked while a drag is over it. */
  @Override
  public void paint(Graphics graphics) {
    super.paint(graphics);
    if (part.has(Drag.EXCITED)) {
      Graphics g = graphics.create();
      if (part.text(Drag.EXCITED).equals("grid")) {
        g.setColor(look.foreground());
        for (int at = 0; at < Math.max(getWidth(), getHeight()); at += GRID_PIXELS) {
          g.drawLine(at, 0, at, getHeight());
          g.drawLine(0, at, getWidth(), at);
        }
      } else {
        g.setColor(Color.BLACK);
        g.setXORMode(Color.WHITE);
        g.fillRect(0, 0, getWidth(), getHeight());
      }
      g.dispose();
    }
  }

  @Override
  protected boolean isPaintingOrigin() {
    return part.has(Drag.EXCITED);
  }
}

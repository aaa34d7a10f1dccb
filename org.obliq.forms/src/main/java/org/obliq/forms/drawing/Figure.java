package org.obliq.forms.drawing;

import java.util.List;
import org.obliq.forms.color.Rgb;

/** One thing to draw, in pixels and in one color. */
public sealed interface Figure {
  void drawWith(Pen pen);

  boolean touches(Area area);

  /** What draws figures. */
  interface Pen {
    void draw(Block block);

    void draw(Line line);

    void draw(Region region);

    void draw(Label label);
  }

  /** A filled rectangle, or the ellipse within it. */
  record Block(Area bounds, boolean round, Rgb color) implements Figure {
    @Override
    public void drawWith(Pen pen) {
      if (bounds.width() > 0 && bounds.height() > 0) {
        pen.draw(this);
      }
    }

    @Override
    public boolean touches(Area area) {
      if (!bounds.meets(area)) {
        return false;
      } else if (!round || bounds.width() == 0 || bounds.height() == 0) {
        return true;
      }
      Spot center = bounds.center();
      Spot nearest = area.nearestTo(center);
      double x = (nearest.x() - center.x()) / bounds.width();
      double y = (nearest.y() - center.y()) / bounds.height();
      return x * x + y * y <= 0.25;
    }

    public boolean contains(Spot spot) {
      return touches(Area.around(spot, 0, 0));
    }
  }

  record Line(Curve curve, double width, Rgb color) implements Figure {
    @Override
    public void drawWith(Pen pen) {
      pen.draw(this);
    }

    @Override
    public boolean touches(Area area) {
      return curve.meets(area.grown(width / 2));
    }
  }

  /** A filled polygon. Where its outline crosses itself, what is enclosed twice is outside. */
  record Region(List<Spot> corners, Rgb color) implements Figure {
    @Override
    public void drawWith(Pen pen) {
      pen.draw(this);
    }

    @Override
    public boolean touches(Area area) {
      Spot probe = area.center();
      boolean inside = false;
      Spot from = corners.get(corners.size() - 1);
      for (Spot to : corners) {
        if (area.meets(from, to)) {
          return true;
        } else if ((from.y() > probe.y()) != (to.y() > probe.y())) {
          inside ^= from.toward(to, (probe.y() - from.y()) / (to.y() - from.y())).x() > probe.x();
        }
        from = to;
      }
      return inside;
    }
  }

  /** A line of text, which has the middle of its baseline at a point. Queries pass through it. */
  record Label(String text, Spot base, Lettering lettering, double size, Rgb color)
      implements Figure {
    @Override
    public void drawWith(Pen pen) {
      pen.draw(this);
    }

    @Override
    public boolean touches(Area area) {
      return false;
    }
  }
}

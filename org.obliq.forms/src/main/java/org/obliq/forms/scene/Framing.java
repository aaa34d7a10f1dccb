package org.obliq.forms.scene;

import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Projection;

/**
 * How a graph's world is fitted into a picture.
 *
 * @param margin in millimeters
 * @param aspect height over width, or 0 for any
 */
public record Framing(Area world, double margin, double aspect, long xDivisor, long yDivisor) {
  static final Framing INITIAL = new Framing(new Area(0, 1, 0, 1), 0, 0, 1, 1);

  public Framing withWorld(Area area) {
    return new Framing(area, margin, aspect, xDivisor, yDivisor);
  }

  public Framing withMargin(double millimeters) {
    return new Framing(world, millimeters, aspect, xDivisor, yDivisor);
  }

  public Framing withAspect(double ratio) {
    return new Framing(world, margin, ratio, xDivisor, yDivisor);
  }

  public Framing withDivisors(long x, long y) {
    return new Framing(world, margin, aspect, Math.max(1, x), Math.max(1, y));
  }

  Projection onto(PixelSize size) {
    double margins = 2 * margin * PixelSize.PER_MILLIMETER;
    double roomAcross = Math.max(1, size.width() - margins);
    double roomDown = Math.max(1, size.height() - margins);
    long width =
        whole(aspect == 0 ? roomAcross : Math.min(roomAcross, roomDown / aspect), xDivisor);
    long height = whole(aspect == 0 ? roomDown : Math.min(roomDown, roomAcross * aspect), yDivisor);
    long west = (size.width() - width) / 2;
    long north = (size.height() - height) / 2;
    return new Projection(
        world,
        new Area(
            (double) west, (double) (west + width), (double) north, (double) (north + height)));
  }

  /** A multiple of the divisor, if there is room for one. */
  private static long whole(double length, long divisor) {
    long pixels = Math.max(1, (long) length);
    return pixels < divisor ? pixels : pixels - pixels % divisor;
  }
}

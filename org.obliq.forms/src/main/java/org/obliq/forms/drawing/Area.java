package org.obliq.forms.drawing;

/**
 * A rectangle by its edges. In pixels west is left of east and north above south, which the tests
 * here rely on. In a world either pair may be in either order.
 */
public record Area(double west, double east, double north, double south) {
  public static final Area EMPTY = new Area(0, 0, 0, 0);

  public static Area around(Spot center, double width, double height) {
    return new Area(
        center.x() - width / 2,
        center.x() + width / 2,
        center.y() - height / 2,
        center.y() + height / 2);
  }

  static Area between(Spot a, Spot b) {
    return new Area(
        Math.min(a.x(), b.x()),
        Math.max(a.x(), b.x()),
        Math.min(a.y(), b.y()),
        Math.max(a.y(), b.y()));
  }

  public double width() {
    return east - west;
  }

  public double height() {
    return south - north;
  }

  public Spot center() {
    return new Spot((west + east) / 2, (north + south) / 2);
  }

  /** With a border added on each side, or for a negative one taken off. */
  public Area grown(double border) {
    return around(center(), Math.max(0, width() + 2 * border), Math.max(0, height() + 2 * border));
  }

  public Area atLeast(double width, double height) {
    return around(center(), Math.max(width, width()), Math.max(height, height()));
  }

  /** With each edge at the nearest whole number. */
  public Area rounded() {
    return new Area(round(west), round(east), round(north), round(south));
  }

  private static double round(double edge) {
    return Math.floor(edge + 0.5);
  }

  boolean meets(Area other) {
    return west <= other.east && other.west <= east && north <= other.south && other.north <= south;
  }

  /** Whether a straight line between two points passes through it. */
  boolean meets(Spot from, Spot to) {
    Spot center = center();
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double offLine = Math.abs(dx * (center.y() - from.y()) - dy * (center.x() - from.x()));
    return meets(between(from, to))
        && offLine <= (Math.abs(dx) * height() + Math.abs(dy) * width()) / 2;
  }

  Spot nearestTo(Spot spot) {
    return new Spot(
        Math.max(west, Math.min(spot.x(), east)), Math.max(north, Math.min(spot.y(), south)));
  }
}

package org.obliq.forms.drawing;

/** Stretches a world over an area of pixels. */
public record Projection(Area world, Area pixels) {
  /** Far beyond any window, and still safe in a renderer's arithmetic. */
  private static final double FARTHEST = 1e6;

  public Spot toPixels(Spot spot) {
    return new Spot(
        bounded(pixels.west() + (spot.x() - world.west()) / world.width() * pixels.width()),
        bounded(pixels.north() + (spot.y() - world.north()) / world.height() * pixels.height()));
  }

  public Area toPixels(Area area) {
    return Area.between(
        toPixels(new Spot(area.west(), area.north())),
        toPixels(new Spot(area.east(), area.south())));
  }

  /** The pixels of what has this center and size in the world. */
  public Area toPixels(Spot center, Spot size) {
    return Area.around(toPixels(center), across(size.x()), down(size.y()));
  }

  /** A length that has no direction, such as a line's width, takes the smaller of the scales. */
  public double toPixels(double length) {
    return Math.min(across(length), down(length));
  }

  public Spot toWorld(Spot pixel) {
    return new Spot(
        world.west() + (pixel.x() - pixels.west()) / pixels.width() * world.width(),
        world.north() + (pixel.y() - pixels.north()) / pixels.height() * world.height());
  }

  private double across(double length) {
    return bounded(Math.abs(length / world.width()) * pixels.width());
  }

  private double down(double length) {
    return bounded(Math.abs(length / world.height()) * pixels.height());
  }

  private static double bounded(double pixel) {
    return Math.max(-FARTHEST, Math.min(pixel, FARTHEST));
  }
}

package org.obliq.forms.drawing;

/** A point, or a width and a height. */
public record Spot(double x, double y) {
  public static final Spot ZERO = new Spot(0, 0);

  /** The point that lies a fraction of the way to another. */
  public Spot toward(Spot other, double fraction) {
    return new Spot(
        x * (1 - fraction) + other.x * fraction, y * (1 - fraction) + other.y * fraction);
  }

  public double distanceTo(Spot other) {
    return Math.sqrt((other.x - x) * (other.x - x) + (other.y - y) * (other.y - y));
  }
}

package org.obliq.forms.drawing;

/** The width and height of a picture. */
public record PixelSize(int width, int height) {
  public static final double PER_MILLIMETER = 96 / 25.4;
  public static final double PER_POINT = 96.0 / 72;
  public static final PixelSize DEFAULT = ofMillimeters(100, 100);

  private static final int LARGEST = 4096;

  public static PixelSize ofMillimeters(double width, double height) {
    return new PixelSize(pixels(width), pixels(height));
  }

  private static int pixels(double millimeters) {
    return (int) Math.max(1, Math.min(Math.round(millimeters * PER_MILLIMETER), LARGEST));
  }
}

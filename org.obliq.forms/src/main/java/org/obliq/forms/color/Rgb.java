package org.obliq.forms.color;

import java.util.Arrays;
import java.util.Objects;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Composite;
import org.obliq.runtime.value.Failure;

/** A color, each of whose components lies between 0 and 1. It travels and pickles as a copy. */
public final class Rgb implements Composite {
  public static final Rgb BLACK = new Rgb(0, 0, 0);
  public static final Rgb WHITE = new Rgb(1, 1, 1);

  private double red;
  private double green;
  private double blue;

  public Rgb(double red, double green, double blue) {
    set(red, green, blue);
  }

  private void set(double r, double g, double b) {
    red = clamp(r);
    green = clamp(g);
    blue = clamp(b);
  }

  /** Takes off what rounding has added, and the sign of a negative zero. */
  private static double clamp(double component) {
    return Math.min(1, Math.max(0, component));
  }

  public static boolean isComponent(double value) {
    return value >= 0 && value <= 1;
  }

  public static Rgb fromHsv(double hue, double saturation, double value) {
    return new Rgb(
        channel(5, hue, saturation, value),
        channel(3, hue, saturation, value),
        channel(1, hue, saturation, value));
  }

  private static double channel(int offset, double hue, double saturation, double value) {
    double sector = (offset + hue * 6) % 6;
    return value * (1 - saturation * clamp(Math.min(sector, 4 - sector)));
  }

  /** Eight bits for each component, with red in the highest. */
  public int packed() {
    return (int)
        (Math.round(red * 255) << 16 | Math.round(green * 255) << 8 | Math.round(blue * 255));
  }

  public double red() {
    return red;
  }

  public double green() {
    return green;
  }

  public double blue() {
    return blue;
  }

  public double hue() {
    double spread = spread();
    if (spread == 0) {
      return 0;
    } else if (red == value()) {
      return ((green - blue) / spread + (green < blue ? 6 : 0)) / 6;
    }
    return (green == value() ? 2 + (blue - red) / spread : 4 + (red - green) / spread) / 6;
  }

  public double saturation() {
    return value() == 0 ? 0 : spread() / value();
  }

  public double value() {
    return Math.max(red, Math.max(green, blue));
  }

  private double spread() {
    return value() - Math.min(red, Math.min(green, blue));
  }

  /** With Modula-3's weights. */
  public double brightness() {
    return clamp((239 * red + 686 * green + 75 * blue) / 1000);
  }

  /** The color that lies this fraction of the way to another. */
  public Rgb toward(Rgb other, double fraction) {
    return new Rgb(
        red + (other.red - red) * fraction,
        green + (other.green - green) * fraction,
        blue + (other.blue - blue) * fraction);
  }

  @Override
  public String kind() {
    return "a color";
  }

  @Override
  public Contents contents(ObliqThread thread) {
    return new Contents("color_blank", new Object[] {red, green, blue});
  }

  @Override
  public void restore(Object[] parts) {
    if (parts.length != 3
        || !Arrays.stream(parts).allMatch(part -> part instanceof Double d && isComponent(d))) {
      throw Failure.error("a color must consist of three reals from 0.0 to 1.0");
    }
    set((Double) parts[0], (Double) parts[1], (Double) parts[2]);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Rgb that && red == that.red && green == that.green && blue == that.blue;
  }

  @Override
  public int hashCode() {
    return Objects.hash(red, green, blue);
  }
}

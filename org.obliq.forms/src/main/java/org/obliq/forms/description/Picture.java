package org.obliq.forms.description;

import java.util.Arrays;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Rows of pixels: 0xRRGGBB each, or in a bitmap 1 for the form's Color and 0 for its BgColor. */
public final class Picture {
  private static final int ICON = 11;

  public final int width;
  public final int height;
  public final boolean bitmap;
  private final int[] pixels;

  Picture(int width, int height, boolean bitmap, int[] pixels) {
    this.width = width;
    this.height = height;
    this.bitmap = bitmap;
    this.pixels = pixels;
  }

  public int pixel(int x, int y) {
    return pixels[y * width + x];
  }

  /** The pictures that FormsVBT programs name without supplying them. */
  static @Nullable Picture builtIn(String name) {
    return switch (name) {
      case "blank.pbm" -> icon((x, y) -> false);
      case "close.pbm" -> icon((x, y) -> Math.abs(x) == Math.abs(y) && Math.abs(x) < 5);
      case "grow.pbm" -> icon((x, y) -> x + y >= 0 && (x + y) % 4 == 0);
      case "triangleSE.pbm" -> icon((x, y) -> x + y >= 0);
      case "arrowUp.pbm" -> icon((x, y) -> y <= 2 && Math.abs(x) <= y + 3);
      case "arrowDown.pbm" -> icon((x, y) -> y >= -2 && Math.abs(x) <= 3 - y);
      case "right.pbm" -> icon((x, y) -> x >= -2 && Math.abs(y) <= 3 - x);
      default -> null;
    };
  }

  /** The test is given coordinates from the center. */
  private static Picture icon(BiPredicate<Integer, Integer> inked) {
    int[] pixels = new int[ICON * ICON];
    Arrays.setAll(pixels, i -> inked.test(i % ICON - ICON / 2, i / ICON - ICON / 2) ? 1 : 0);
    return new Picture(ICON, ICON, true, pixels);
  }
}

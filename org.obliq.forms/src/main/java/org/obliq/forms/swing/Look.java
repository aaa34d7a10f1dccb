package org.obliq.forms.swing;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Font;
import java.awt.Paint;
import java.awt.Rectangle;
import java.awt.TexturePaint;
import java.awt.image.BufferedImage;
import javax.swing.JComponent;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.description.Picture;
import org.obliq.forms.drawing.Lettering;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;
import org.obliq.forms.model.Size;
import org.obliq.forms.model.Typeface;
import org.obliq.forms.raster.RasterPen;

/** A part's inherited properties, in Swing's terms. */
final class Look {
  private static final int LARGEST_FONT = 1000;

  private final Part part;

  Look(Part part) {
    this.part = part;
  }

  /** A point is a 72nd of an inch, and an unscaled pixel a 96th. */
  static double pixelsPerPoint() {
    return UIScale.getUserScaleFactor() * 96.0 / 72;
  }

  private double scale() {
    double scale = pixelsPerPoint();
    for (Part outer = part; outer != null; outer = outer.parent) {
      if (outer.kind == PartKind.Scale) {
        scale *= Math.min(outer.length("HScale"), outer.length("VScale"));
      }
    }
    return scale;
  }

  /** A length that is not zero gets at least one. */
  int pixels(double points) {
    double exact = Math.max(-1e7, Math.min(1e7, points * scale()));
    return exact > 0 && exact < 1 ? 1 : (int) Math.round(exact);
  }

  int shadow() {
    return pixels(part.inherited("ShadowSize", Double.class));
  }

  /** A Size, with what it leaves out taken from the view's own range. */
  Range range(Size size, Range own) {
    Double natural = size.natural();
    Double stretch = size.stretch();
    Double shrink = size.shrink();
    Range base = natural == null ? own : Range.rigid(pixels(natural));
    return Range.of(
        shrink == null ? base.least() : base.natural() - pixels(shrink),
        base.natural(),
        stretch == null ? base.most() : base.natural() + pixels(stretch));
  }

  Color foreground() {
    return color(part.inherited("Color", Rgb.class));
  }

  Color background() {
    return color(ground());
  }

  /** Whether the background is one that the description chose. */
  boolean isTinted() {
    return part.nearest(outer -> outer.has("BgColor")) != null;
  }

  /** The ground of what can be typed or chosen in. */
  Color field() {
    return isTinted() ? background() : Color.WHITE;
  }

  Color light() {
    return shadowColor("LightShadow", ground().toward(Rgb.WHITE, 0.7));
  }

  Color dark() {
    return shadowColor("DarkShadow", ground().toward(Rgb.BLACK, 0.3));
  }

  private Rgb ground() {
    return part.inherited("BgColor", Rgb.class);
  }

  private Color shadowColor(String key, Rgb derived) {
    return color(
        part.nearest(outer -> outer.has(key)) == null ? derived : part.inherited(key, Rgb.class));
  }

  private static Color color(Rgb rgb) {
    return new Color((float) rgb.red(), (float) rgb.green(), (float) rgb.blue());
  }

  /** The key is Font or LabelFont. */
  Font font(String key) {
    Typeface face = part.inherited(key, Typeface.class);
    return RasterPen.font(
        new Lettering(face.family(), face.bold(), face.italic()),
        Math.max(1, Math.min(LARGEST_FONT, pixels(face.points()))));
  }

  /** Gives a control for text its colors and font, and the focus only while it is active. */
  void dress(JComponent control) {
    control.setFont(font("Font"));
    control.setForeground(foreground());
    control.setBackground(field());
    control.setFocusable(part.isActive());
  }

  /** The part's picture, with a bitmap's ink in this color and the rest clear. */
  BufferedImage image(Color ink) {
    Picture picture = part.get("picture", Picture.class);
    BufferedImage image =
        new BufferedImage(picture.width, picture.height, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < picture.height; y++) {
      for (int x = 0; x < picture.width; x++) {
        int pixel = picture.pixel(x, y);
        image.setRGB(x, y, picture.bitmap ? pixel * ink.getRGB() : pixel | 0xff000000);
      }
    }
    return image;
  }

  /** The part's picture as a tiling, or without one the color. */
  Paint pattern(Color ink) {
    if (!part.has("picture")) {
      return ink;
    }
    BufferedImage tile = image(ink);
    return new TexturePaint(tile, new Rectangle(tile.getWidth(), tile.getHeight()));
  }
}

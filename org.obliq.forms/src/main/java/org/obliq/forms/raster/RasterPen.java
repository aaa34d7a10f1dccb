package org.obliq.forms.raster;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.CubicCurve2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RectangularShape;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Curve;
import org.obliq.forms.drawing.Drawing;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Lettering;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Spot;

/** Paints a drawing into an image, antialiased. */
public final class RasterPen implements Figure.Pen {
  private final Graphics2D g;
  private final Map<Lettering, Font> fonts = new HashMap<>();

  private RasterPen(Graphics2D g) {
    this.g = g;
  }

  /** The drawing is stretched over the image, which on a fine screen has more pixels. */
  public static void paint(Drawing drawing, BufferedImage image) {
    Graphics2D g = image.createGraphics();
    try {
      RasterPen pen = new RasterPen(g);
      pen.use(drawing.ground());
      g.fillRect(0, 0, image.getWidth(), image.getHeight());
      g.scale(
          (double) image.getWidth() / drawing.size().width(),
          (double) image.getHeight() / drawing.size().height());
      g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      // Outlines that snap to pixels would jitter as they move.
      g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      g.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
      drawing.drawWith(pen);
    } finally {
      g.dispose();
    }
  }

  public static byte[] encodePng(Drawing drawing) {
    PixelSize size = drawing.size();
    BufferedImage image =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
    paint(drawing, image);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // By default ImageIO would go through a temporary file.
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Java's logical fonts stand in for those of X11. */
  public static Font font(Lettering lettering, int size) {
    String family =
        lettering.isMonospaced()
            ? Font.MONOSPACED
            : lettering.hasSerifs() ? Font.SERIF : lettering.family();
    int weight = lettering.bold() ? Font.BOLD : Font.PLAIN;
    return new Font(family, weight | (lettering.italic() ? Font.ITALIC : Font.PLAIN), size);
  }

  private void use(Rgb color) {
    g.setColor(new Color(color.packed()));
  }

  @Override
  public void draw(Figure.Block block) {
    Area box = block.bounds();
    RectangularShape shape = block.round() ? new Ellipse2D.Double() : new Rectangle2D.Double();
    shape.setFrame(box.west(), box.north(), box.width(), box.height());
    use(block.color());
    g.fill(shape);
  }

  @Override
  public void draw(Figure.Line line) {
    Curve curve = line.curve();
    Spot start = curve.start();
    Spot end = curve.end();
    use(line.color());
    g.setStroke(
        new BasicStroke((float) line.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    g.draw(
        curve.straight()
            ? new Line2D.Double(start.x(), start.y(), end.x(), end.y())
            : new CubicCurve2D.Double(
                start.x(),
                start.y(),
                curve.first().x(),
                curve.first().y(),
                curve.second().x(),
                curve.second().y(),
                end.x(),
                end.y()));
  }

  @Override
  public void draw(Figure.Region region) {
    Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    Spot last = region.corners().get(region.corners().size() - 1);
    outline.moveTo(last.x(), last.y());
    region.corners().forEach(corner -> outline.lineTo(corner.x(), corner.y()));
    use(region.color());
    g.fill(outline);
  }

  @Override
  public void draw(Figure.Label label) {
    Font font =
        fonts.compute(
            label.lettering(),
            (lettering, last) ->
                last != null && last.getSize2D() == (float) label.size()
                    ? last
                    : (last == null ? font(lettering, 1) : last).deriveFont((float) label.size()));
    g.setFont(font);
    use(label.color());
    double width = font.getStringBounds(label.text(), g.getFontRenderContext()).getWidth();
    g.drawString(label.text(), (float) (label.base().x() - width / 2), (float) label.base().y());
  }
}

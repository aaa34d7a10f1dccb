package org.obliq.forms.swing;

import com.formdev.flatlaf.util.UIScale;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.drawing.PixelSize;
import org.obliq.forms.drawing.Spot;
import org.obliq.forms.drawing.Surface;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.Size;
import org.obliq.forms.raster.RasterPen;
import org.obliq.runtime.value.Ok;

/**
 * Shows a graph or a list of rectangles. It paints into an image of its own, because antialiasing
 * straight onto an X11 surface sends each figure to the server.
 */
final class SurfaceView extends View {
  private final Surface surface;
  private final AtomicReference<@Nullable CompletableFuture<Ok>> nextFrame =
      new AtomicReference<>();
  private @Nullable PixelSize announced;
  private @Nullable BufferedImage image;

  SurfaceView(FormScreen screen, Part part, Surface surface) {
    super(screen, part);
    this.surface = surface;
    setOpaque(true);
    addMouseListener(
        new MouseAdapter() {
          private boolean second;

          @Override
          public void mousePressed(MouseEvent event) {
            second = event.getClickCount() % 2 == 0;
            clicked(second ? Surface.Click.SECOND_PRESS : Surface.Click.PRESS, event);
          }

          @Override
          public void mouseReleased(MouseEvent event) {
            if (!second) {
              clicked(Surface.Click.RELEASE, event);
            }
          }
        });
  }

  private void clicked(Surface.Click click, MouseEvent event) {
    surface.clicked(click, new Spot(event.getX() + 0.5, event.getY() + 0.5));
  }

  @Override
  Range range(Axis axis) {
    PixelSize size = surface.preferredSize();
    int natural = UIScale.scale(axis == Axis.HORIZONTAL ? size.width() : size.height());
    return Range.of(0, natural, look.pixels(Size.INFINITE));
  }

  @Override
  public void doLayout() {
    PixelSize size = new PixelSize(Math.max(1, getWidth()), Math.max(1, getHeight()));
    if (isDisplayable() && !size.equals(announced)) {
      announced = size;
      surface.shown(this::requestFrame, size);
    }
  }

  @Override
  public void removeNotify() {
    surface.hidden();
    announced = null;
    image = null;
    super.removeNotify();
  }

  /** From any thread. All who ask before a frame is begun get that one. */
  private CompletableFuture<Ok> requestFrame() {
    CompletableFuture<Ok> frame = new CompletableFuture<>();
    CompletableFuture<Ok> earlier = nextFrame.compareAndExchange(null, frame);
    if (earlier != null) {
      return earlier;
    }
    EventQueue.invokeLater(
        () -> {
          nextFrame.set(null);
          try {
            paintImmediately(0, 0, getWidth(), getHeight());
            getToolkit().sync();
          } finally {
            frame.complete(Ok.OK);
          }
        });
    return frame;
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    PixelSize size = announced;
    if (size == null) {
      super.paintComponent(graphics);
      return;
    }
    AffineTransform device = ((Graphics2D) graphics).getTransform();
    int width = (int) Math.ceil(size.width() * device.getScaleX());
    int height = (int) Math.ceil(size.height() * device.getScaleY());
    if (image == null || image.getWidth() != width || image.getHeight() != height) {
      image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    }
    RasterPen.paint(surface.draw(size), image);
    graphics.drawImage(image, 0, 0, size.width(), size.height(), null);
  }
}

package org.obliq.forms.swing;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A Pixmap, which is centered, or a Texture, which is tiled. */
final class PictureView extends View {
  private @Nullable BufferedImage image;

  PictureView(FormScreen screen, Part part) {
    super(screen, part);
  }

  @Override
  void refresh() {
    image = part.kind == PartKind.Pixmap ? look.image(look.foreground()) : null;
  }

  @Override
  Range range(Axis axis) {
    return Range.atLeast(image == null ? 0 : axis.of(size(image)));
  }

  private Dimension size(BufferedImage shown) {
    return UIScale.scale(new Dimension(shown.getWidth(), shown.getHeight()));
  }

  @Override
  void draw(Graphics2D g) {
    if (image == null) {
      g.setPaint(look.pattern(look.foreground()));
      g.fillRect(0, 0, getWidth(), getHeight());
    } else {
      Dimension size = size(image);
      g.drawImage(
          image,
          (getWidth() - size.width) / 2,
          (getHeight() - size.height) / 2,
          size.width,
          size.height,
          null);
    }
  }
}

package org.obliq.forms.swing;

import com.formdev.flatlaf.ui.FlatUIUtils;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.util.List;
import org.obliq.forms.model.Part;

/** A Text. It draws the characters itself, so nothing in them is ever taken for markup. */
final class TextView extends View {
  private List<String> lines = List.of();

  TextView(FormScreen screen, Part part) {
    super(screen, part);
  }

  @Override
  void refresh() {
    setFont(look.font("LabelFont"));
    lines = part.text("Main").lines().toList();
  }

  @Override
  Range range(Axis axis) {
    FontMetrics metrics = getFontMetrics(getFont());
    if (axis == Axis.VERTICAL) {
      return Range.atLeast((long) metrics.getHeight() * Math.max(1, lines.size()))
          .plus(2 * look.pixels(part.length("VMargin")));
    }
    return Range.atLeast(
            lines.stream().mapToInt(metrics::stringWidth).max().orElse(metrics.charWidth('X')))
        .plus(2 * look.pixels(part.length("Margin")));
  }

  /**
   * Old forms fix sizes for fonts that were smaller than today's, so text shrinks a little to fit.
   */
  private Font fitted() {
    float room = getWidth() / (float) Math.max(1, range(Axis.HORIZONTAL).natural());
    return room >= 1
        ? getFont()
        : getFont().deriveFont((float) Math.floor(getFont().getSize2D() * Math.max(room, 0.7f)));
  }

  @Override
  void draw(Graphics2D g) {
    Font font = fitted();
    g.setFont(font);
    g.setColor(look.foreground());
    FontMetrics metrics = getFontMetrics(font);
    int margin = look.pixels(part.length("Margin"));
    int y = (getHeight() - metrics.getHeight() * lines.size()) / 2 + metrics.getAscent();
    for (String line : lines) {
      int spare = getWidth() - metrics.stringWidth(line);
      int x =
          switch (part.text("Alignment")) {
            case "LeftAlign" -> margin;
            case "RightAlign" -> spare - margin;
            default -> spare / 2;
          };
      FlatUIUtils.drawString(this, g, line, x, y);
      y += metrics.getHeight();
    }
  }
}

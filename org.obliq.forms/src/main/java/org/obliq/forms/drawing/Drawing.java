package org.obliq.forms.drawing;

import java.util.List;
import org.obliq.forms.color.Rgb;

/** A picture at one moment, with its figures from back to front. Any thread may draw it. */
public record Drawing(PixelSize size, Rgb ground, List<Figure> figures) {
  public void drawWith(Figure.Pen pen) {
    figures.forEach(figure -> figure.drawWith(pen));
  }
}

package org.obliq.forms.swing;

import java.awt.Graphics2D;
import java.awt.Paint;
import org.obliq.forms.model.Part;
import org.obliq.forms.model.PartKind;

/** A Rim, a Border or a Frame. */
final class BorderView extends View {
  BorderView(FormScreen screen, Part part) {
    super(screen, part);
  }

  private int thickness() {
    return part.kind == PartKind.Frame ? look.shadow() : look.pixels(part.length("Pen"));
  }

  @Override
  Range range(Axis axis) {
    return super.range(axis).plus(2 * thickness());
  }

  @Override
  public void doLayout() {
    int edge = thickness();
    children.forEach(
        child -> child.setBounds(edge, edge, getWidth() - 2 * edge, getHeight() - 2 * edge));
  }

  @Override
  void draw(Graphics2D g) {
    int edge = thickness();
    if (part.kind == PartKind.Border) {
      Paint pattern = look.pattern(look.foreground());
      ring(g, 0, edge, pattern, pattern);
    } else if (part.has("picture")) {
      // A Rim's pattern is drawn with the two colors changing places.
      ring(g, 0, edge, look.foreground(), look.foreground());
      Paint pattern = look.pattern(look.background());
      ring(g, 0, edge, pattern, pattern);
    } else if (part.kind == PartKind.Frame && !part.text("Style").equals("Flat")) {
      boolean outerRises = part.text("Style").matches("Raised|Ridged");
      boolean innerRises = part.text("Style").matches("Raised|Chiseled");
      bevel(g, 0, edge / 2, outerRises);
      bevel(g, edge / 2, edge - edge / 2, innerRises);
    }
  }

  private void bevel(Graphics2D g, int inset, int edge, boolean rises) {
    ring(g, inset, edge, rises ? look.light() : look.dark(), rises ? look.dark() : look.light());
  }

  private void ring(Graphics2D g, int inset, int edge, Paint northWest, Paint southEast) {
    int width = getWidth() - 2 * inset;
    int height = getHeight() - 2 * inset;
    g.setPaint(northWest);
    g.fillRect(inset, inset, width, edge);
    g.fillRect(inset, inset, edge, height);
    g.setPaint(southEast);
    g.fillRect(inset, inset + height - edge, width, edge);
    g.fillRect(inset + width - edge, inset, edge, height);
  }
}

package org.obliq.forms.scene;

import java.util.List;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Projection;
import org.obliq.forms.drawing.Spot;

/** A vertex's shape, a little larger and behind it. */
public final class Highlight extends Follower {
  public static final String KIND = "a highlight";

  private Spot border = Spot.ZERO;

  private Highlight(Scene scene) {
    super(scene, Scene.Band.HIGHLIGHTS);
  }

  public static Highlight around(Vertex vertex) {
    Highlight highlight = new Highlight(vertex.scene);
    highlight.addAt(List.of(vertex));
    return highlight;
  }

  public void setBorder(Spot newBorder) {
    edit(() -> border = newBorder);
  }

  /** Its vertex's center and size. */
  @Override
  List<Spot> geometryAt(List<Vertex> those) {
    return List.of(those.get(0).drawnAt, those.get(0).size);
  }

  @Override
  void draw(Projection projection, List<Figure> figures) {
    List<Spot> geometry = geometry();
    Spot inner = geometry.get(1);
    Spot size = new Spot(inner.x() + 2 * border.x(), inner.y() + 2 * border.y());
    figures.add(
        new Figure.Block(
            projection.toPixels(geometry.get(0), size), drawnAt.get(0).round, ink.color()));
  }

  @Override
  public String kind() {
    return KIND;
  }
}

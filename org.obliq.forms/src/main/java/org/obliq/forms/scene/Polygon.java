package org.obliq.forms.scene;

import java.util.List;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Projection;

/** A filled region with vertices as its corners, of which it has at least one. */
public final class Polygon extends Follower {
  public static final String KIND = "a polygon";

  private Polygon(Scene scene) {
    super(scene, Scene.Band.POLYGONS);
  }

  public static Polygon through(List<Vertex> corners) {
    Polygon polygon = new Polygon(corners.get(0).scene);
    polygon.addAt(corners);
    return polygon;
  }

  @Override
  void draw(Projection projection, List<Figure> figures) {
    figures.add(
        new Figure.Region(geometry().stream().map(projection::toPixels).toList(), ink.color()));
  }

  @Override
  public String kind() {
    return KIND;
  }
}

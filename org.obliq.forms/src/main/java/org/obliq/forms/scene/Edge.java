package org.obliq.forms.scene;

import java.util.List;
import org.obliq.forms.drawing.Curve;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Projection;
import org.obliq.forms.drawing.Spot;

/** A line. Its vertices are its two ends, and then its two control points if it is curved. */
public final class Edge extends Follower {
  public static final String KIND = "an edge";

  private double width = 0.007;
  private boolean arrowAtStart;
  private boolean arrowAtEnd;

  private Edge(Scene scene) {
    super(scene, Scene.Band.EDGES);
  }

  public static Edge between(Vertex start, Vertex end) {
    Edge edge = new Edge(start.scene);
    edge.addAt(List.of(start, end));
    return edge;
  }

  public void setWidth(double newWidth) {
    edit(() -> width = newWidth);
  }

  public void setArrows(boolean atStart, boolean atEnd) {
    edit(
        () -> {
          arrowAtStart = atStart;
          arrowAtEnd = atEnd;
        });
  }

  @Override
  List<Spot> widened(List<Spot> geometry, int points) {
    if (geometry.size() == points) {
      return geometry;
    }
    Curve line = Curve.line(geometry.get(0), geometry.get(1));
    return List.of(line.start(), line.end(), line.first(), line.second());
  }

  @Override
  void draw(Projection projection, List<Figure> figures) {
    List<Spot> points = geometry();
    Spot start = projection.toPixels(points.get(0));
    Spot end = projection.toPixels(points.get(1));
    Curve curve =
        points.size() == 2
            ? Curve.line(start, end)
            : new Curve(
                start,
                projection.toPixels(points.get(2)),
                projection.toPixels(points.get(3)),
                end,
                false);
    double pixels = Math.max(1, projection.toPixels(width));
    if (arrowAtStart) {
      curve = arrow(curve, drawnAt.get(0).bodyAt(points.get(0), projection), pixels, figures);
    }
    if (arrowAtEnd) {
      Figure.Block body = drawnAt.get(1).bodyAt(points.get(1), projection);
      curve = arrow(curve.reversed(), body, pixels, figures).reversed();
    }
    figures.add(new Figure.Line(curve, pixels, ink.color()));
  }

  /**
   * Draws a head where a curve leaves the vertex at its start, which would hide one at its center.
   * Gives the rest of the curve, since a wide line would blunt the tip.
   */
  private Curve arrow(Curve curve, Figure.Block vertex, double pixels, List<Figure> figures) {
    double length = 3 * pixels + 5;
    Curve outside = curve.after(vertex::contains);
    Spot tip = outside.start();
    Curve shaft = outside.after(spot -> spot.distanceTo(tip) < 0.9 * length);
    double reach = tip.distanceTo(shaft.start());
    if (reach > 0) {
      Spot base = tip.toward(shaft.start(), length / reach);
      double x = 0.4 * (base.y() - tip.y());
      double y = 0.4 * (tip.x() - base.x());
      List<Spot> corners =
          List.of(tip, new Spot(base.x() + x, base.y() + y), new Spot(base.x() - x, base.y() - y));
      figures.add(new Figure.Region(corners, ink.color()));
    }
    return shaft;
  }

  @Override
  public String kind() {
    return KIND;
  }
}

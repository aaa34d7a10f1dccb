package org.obliq.forms.scene;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Projection;
import org.obliq.forms.drawing.Spot;

/** A shape with a label, and a point for other elements to follow. */
public final class Vertex extends SceneElement {
  public static final String KIND = "a vertex";

  /** In pixels. Old programs count on there being a smallest font. */
  private static final double SMALLEST_FONT = 6;

  private static final double LARGEST_FONT = 1000;
  private static final double LINE_SPACING = 1.2;

  /** How far below the middle of a line of text its baseline lies, for a font of size 1. */
  private static final double BASELINE = 0.36;

  final Set<Follower> followers = new LinkedHashSet<>();
  Spot drawnAt = Spot.ZERO;
  Spot size = Spot.ZERO;
  boolean round;
  private Spot position = Spot.ZERO;
  private List<String> label = List.of();
  private SceneFont font = SceneFont.DEFAULT;
  private Ink labelInk = Ink.of(Rgb.WHITE);
  private double border;

  private Vertex(Scene scene) {
    super(scene, Scene.Band.VERTICES);
  }

  public static Vertex addTo(Scene scene) {
    Vertex vertex = new Vertex(scene);
    vertex.reorder(true);
    return vertex;
  }

  /** Where its last move ends, whether or not that has been played. */
  public Spot position() {
    synchronized (scene) {
      checkPresent();
      return position;
    }
  }

  public void move(Spot to, boolean animated) {
    edit(
        () -> {
          position = to;
          if (animated) {
            scene.motions.defer(this, () -> straightTo(to));
          } else {
            scene.motions.cancel(this);
            drawnAt = to;
          }
        });
  }

  public void moveAlong(Course<Spot> path, Spot end) {
    edit(
        () -> {
          position = end;
          scene.motions.defer(this, () -> along(path, end));
        });
  }

  private Motion<Spot> straightTo(Spot end) {
    Spot start = drawnAt;
    return along((thread, progress) -> start.toward(end, progress), end);
  }

  private Motion<Spot> along(Course<Spot> path, Spot end) {
    return new Motion<>(path, spot -> drawnAt = spot, () -> drawnAt = end);
  }

  public void setSize(Spot newSize) {
    edit(() -> size = newSize);
  }

  public void setRound(boolean isRound) {
    edit(() -> round = isRound);
  }

  public void setLabel(String text) {
    edit(() -> label = text.lines().toList());
  }

  public void setFont(SceneFont newFont) {
    edit(() -> font = newFont);
  }

  /** The border has this color too. */
  public void setLabelInk(Ink paint) {
    edit(() -> labelInk = own(paint));
  }

  public void setBorder(double width) {
    edit(() -> border = width);
  }

  /** Its outline, if it were at this point. */
  Figure.Block bodyAt(Spot center, Projection projection) {
    return new Figure.Block(
        projection.toPixels(center, size), round, (border > 0 ? labelInk : ink).color());
  }

  @Override
  void draw(Projection projection, List<Figure> figures) {
    Figure.Block body = bodyAt(drawnAt, projection);
    figures.add(body);
    if (border > 0) {
      double pixels = Math.max(1, projection.toPixels(border));
      figures.add(new Figure.Block(body.bounds().grown(-pixels), round, ink.color()));
    }
    double height = Math.max(SMALLEST_FONT, Math.min(projection.toPixels(font.size), LARGEST_FONT));
    Spot center = body.bounds().center();
    for (int i = 0; i < label.size(); i++) {
      double drop = (i - (label.size() - 1) / 2.0) * LINE_SPACING + BASELINE;
      Spot base = new Spot(center.x(), center.y() + drop * height);
      figures.add(new Figure.Label(label.get(i), base, font.lettering, height, labelInk.color()));
    }
  }

  @Override
  void untie() {
    List.copyOf(followers).forEach(Follower::remove);
  }

  @Override
  public String kind() {
    return KIND;
  }
}

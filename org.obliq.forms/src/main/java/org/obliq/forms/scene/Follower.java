package org.obliq.forms.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.obliq.forms.drawing.Spot;
import org.obliq.runtime.value.Failure;

/**
 * An element whose geometry comes from vertices. On its way to other vertices it is drawn between
 * where the old ones and the new ones are, both of which may be moving too.
 */
public abstract class Follower extends SceneElement {
  private List<Vertex> vertices = List.of();

  /** The vertices that it is drawn at, or on its way to. */
  List<Vertex> drawnAt = List.of();

  private Supplier<List<Spot>> origin = List::of;
  private double progress = 1;

  Follower(Scene scene, Scene.Band home) {
    super(scene, home);
  }

  /** The numbers that say where it would be drawn at these vertices. */
  List<Spot> geometryAt(List<Vertex> those) {
    List<Spot> centers = new ArrayList<>(those.size());
    those.forEach(vertex -> centers.add(vertex.drawnAt));
    return centers;
  }

  /** The same geometry in more points, to be blended with one that has so many. */
  List<Spot> widened(List<Spot> geometry, int points) {
    List<Spot> wider = new ArrayList<>(geometry);
    while (wider.size() < points) {
      wider.add(geometry.get(geometry.size() - 1));
    }
    return wider;
  }

  final List<Spot> geometry() {
    List<Spot> to = geometryAt(drawnAt);
    if (progress == 1) {
      return to;
    }
    List<Spot> from = origin.get();
    int points = Math.max(from.size(), to.size());
    List<Spot> blend = new ArrayList<>(widened(from, points));
    List<Spot> goal = widened(to, points);
    for (int i = 0; i < points; i++) {
      blend.set(i, blend.get(i).toward(goal.get(i), progress));
    }
    return blend;
  }

  /** Puts a new element into its scene. */
  final void addAt(List<Vertex> those) {
    synchronized (scene) {
      move(those, false);
      reorder(true);
    }
  }

  public final List<Vertex> vertices() {
    synchronized (scene) {
      checkPresent();
      return vertices;
    }
  }

  public final void move(List<Vertex> to, boolean animated) {
    edit(
        () -> {
          to.forEach(this::checkUsable);
          untie();
          vertices = to;
          to.forEach(vertex -> vertex.followers.add(this));
          if (animated) {
            scene.motions.defer(this, () -> setOut(to));
          } else {
            scene.motions.cancel(this);
            drawnAt = to;
            arrive();
          }
        });
  }

  private void checkUsable(Vertex vertex) {
    if (vertex.scene != scene) {
      throw Failure.error(kind() + " cannot use vertices of two graphs");
    }
    vertex.checkPresent();
  }

  private Motion<Double> setOut(List<Vertex> to) {
    List<Vertex> old = drawnAt;
    List<Spot> here = geometry();
    origin = progress == 1 ? () -> geometryAt(old) : () -> here;
    drawnAt = to;
    progress = 0;
    return new Motion<>((thread, reached) -> reached, reached -> progress = reached, this::arrive);
  }

  private void arrive() {
    origin = List::of;
    progress = 1;
  }

  @Override
  final void untie() {
    vertices.forEach(vertex -> vertex.followers.remove(this));
  }
}

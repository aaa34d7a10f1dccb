package org.obliq.forms.scene;

import java.util.ArrayList;
import java.util.List;
import org.obliq.forms.color.Rgb;
import org.obliq.forms.drawing.Area;
import org.obliq.forms.drawing.Figure;
import org.obliq.forms.drawing.Projection;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.Value;

/**
 * A vertex, a highlight, an edge or a polygon. Its public methods take its scene's monitor, and the
 * others expect it to be held.
 */
public abstract class SceneElement implements Value {
  final Scene scene;
  private final Scene.Band home;
  Scene.Band band;

  /** Its place in its band. It is 0 until the scene has it. */
  long rank;

  Ink ink = Ink.of(Rgb.BLACK);
  private boolean removed;

  SceneElement(Scene scene, Scene.Band home) {
    this.scene = scene;
    this.home = home;
    this.band = home;
  }

  abstract void draw(Projection projection, List<Figure> figures);

  /** Lets go of the elements that it is tied to. */
  abstract void untie();

  final boolean touches(Projection projection, Area pixels) {
    List<Figure> figures = new ArrayList<>();
    draw(projection, figures);
    return figures.stream().anyMatch(figure -> figure.touches(pixels));
  }

  final void checkPresent() {
    if (removed) {
      throw Failure.error(kind() + " cannot be used once it has been removed from its graph");
    }
  }

  final void edit(Runnable change) {
    synchronized (scene) {
      checkPresent();
      change.run();
    }
  }

  final Ink own(Ink paint) {
    if (paint instanceof Spectrum spectrum && spectrum.scene != scene) {
      throw Failure.error(kind() + " cannot be painted with a spectrum of another graph");
    }
    return paint;
  }

  public final void setInk(Ink paint) {
    edit(() -> ink = own(paint));
  }

  /** Puts it before or behind the others of its kind in the middle layer. */
  public final void reorder(boolean inFront) {
    edit(() -> scene.place(this, home, inFront));
  }

  /** Layer 0 is the foremost, and 2 the hindmost. */
  public final void setLayer(int layer) {
    edit(
        () -> scene.place(this, List.of(Scene.Band.FRONT, home, Scene.Band.BACK).get(layer), true));
  }

  /** It may be gone already, with a vertex that it used. */
  public final void remove() {
    synchronized (scene) {
      if (!removed) {
        removed = true;
        scene.drop(this);
        untie();
      }
    }
  }
}

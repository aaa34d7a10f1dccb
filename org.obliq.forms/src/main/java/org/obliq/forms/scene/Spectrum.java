package org.obliq.forms.scene;

import org.obliq.forms.color.Rgb;
import org.obliq.runtime.value.Value;

/** A color that can change, under all that is painted with it. */
public final class Spectrum implements Ink, Value {
  public static final String KIND = "a spectrum";

  final Scene scene;

  /** Volatile, as the range of another graph's spectrum may read it. */
  private volatile Rgb color = Rgb.BLACK;

  public Spectrum(Scene scene) {
    this.scene = scene;
  }

  @Override
  public Rgb color() {
    return color;
  }

  public void setColor(Rgb newColor) {
    synchronized (scene) {
      color = newColor;
    }
  }

  public void setRange(Course<Rgb> range) {
    synchronized (scene) {
      scene.motions.defer(this, () -> new Motion<>(range, this::setColor, () -> {}));
    }
  }

  @Override
  public String kind() {
    return KIND;
  }
}

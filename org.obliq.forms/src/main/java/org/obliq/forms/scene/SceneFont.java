package org.obliq.forms.scene;

import org.obliq.forms.drawing.Lettering;
import org.obliq.runtime.value.Value;

/** The font of a label. Its size is in units of the world. */
public final class SceneFont implements Value {
  public static final String KIND = "a font";
  public static final SceneFont DEFAULT =
      new SceneFont(new Lettering("Helvetica", false, false), 0.0353);

  final Lettering lettering;
  final double size;

  public SceneFont(Lettering lettering, double size) {
    this.lettering = lettering;
    this.size = size;
  }

  @Override
  public String kind() {
    return KIND;
  }
}

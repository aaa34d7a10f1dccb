package org.obliq.forms.scene;

import org.obliq.forms.color.Rgb;

/** What an element is painted with: a color, or a spectrum. */
public interface Ink {
  Rgb color();

  static Ink of(Rgb color) {
    return () -> color;
  }
}

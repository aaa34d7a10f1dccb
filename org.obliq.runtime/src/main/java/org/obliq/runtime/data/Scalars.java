package org.obliq.runtime.data;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Text;

/** Plain values, as other programs spell them. */
final class Scalars {
  private Scalars() {}

  /** Null for anything but a text, a character, a number or a boolean. */
  static @Nullable String spell(Object value) {
    if (value instanceof Char character) {
      return Character.toString(character.codePoint());
    } else if (value instanceof Double real) {
      return Literals.decimal(real);
    }
    return value instanceof Text || value instanceof Long || value instanceof Boolean
        ? value.toString()
        : null;
  }
}

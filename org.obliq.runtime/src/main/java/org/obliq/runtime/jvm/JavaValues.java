package org.obliq.runtime.jvm;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;

/** The Java values that are basic values in Obliq. */
public final class JavaValues {
  private JavaValues() {}

  /**
   * Null becomes {@code ok}. Gives null for what is no number, truth value, character or string.
   */
  public static @Nullable Object toBasic(@Nullable Object java) {
    if (java == null) {
      return Ok.OK;
    } else if (java instanceof Long
        || java instanceof Integer
        || java instanceof Short
        || java instanceof Byte) {
      return ((Number) java).longValue();
    } else if (java instanceof Double || java instanceof Float) {
      return ((Number) java).doubleValue();
    } else if (java instanceof Character character) {
      return Char.of(whole(character));
    } else if (java instanceof String string) {
      return Text.of(
          string.codePoints().allMatch(Char::isValid)
              ? string
              : new String(
                  string.codePoints().map(JavaValues::whole).toArray(),
                  0,
                  string.codePointCount(0, string.length())));
    }
    return java instanceof Boolean ? java : null;
  }

  /** Half a surrogate pair is no character. */
  private static int whole(int codePoint) {
    return Char.isValid(codePoint) ? codePoint : 0xFFFD;
  }
}

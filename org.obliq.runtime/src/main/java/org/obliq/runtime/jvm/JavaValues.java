package org.obliq.runtime.jvm;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;

/** The conversions that the library java and the embedding API share. */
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

  /** A copy of a Java array. Bytes are data, and so count from 0 to 255. */
  public static LocalArray fromArray(Object array, Function<@Nullable Object, Object> toObliq) {
    return new LocalArray(
        IntStream.range(0, Array.getLength(array))
            .mapToObj(
                i ->
                    array instanceof byte[] bytes
                        ? (Object) Byte.toUnsignedLong(bytes[i])
                        : toObliq.apply(Array.get(array, i)))
            .toArray());
  }

  /** Adds to a failure what Java threw, whose class and superclasses then trap it too. */
  public static Failure stemmingFrom(Throwable thrown, Failure failure) {
    List<String> names = new ArrayList<>();
    for (Class<?> type = thrown.getClass(); type != Object.class; type = type.getSuperclass()) {
      names.add(type.getName());
    }
    names.remove(failure.text());
    return failure.causedBy(thrown).withBroaderNames(names);
  }

  /** Half a surrogate pair is no character. */
  private static int whole(int codePoint) {
    return Char.isValid(codePoint) ? codePoint : 0xFFFD;
  }
}

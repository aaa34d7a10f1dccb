package org.obliq.runtime.jvm;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.value.Failure;

/** Integers and reals in Java's boxes. */
final class NumberBoxes {
  /** What an integer may become, best first; a real may become the last two. */
  static final List<Class<?>> BOXES =
      List.of(Long.class, Integer.class, Short.class, Byte.class, Double.class, Float.class);

  private NumberBoxes() {}

  /** Whether this is a box that no number gets unless a type asks for it. */
  static boolean isNarrow(Class<?> type) {
    return BOXES.contains(type) && type != Long.class && type != Double.class;
  }

  /** Whether only the bits of a Java byte can hold the number: it is from 128 to 255. */
  static boolean isHighByte(Number number, Class<?> box) {
    return box == Byte.class && number instanceof Long value && value >> 7 == 1;
  }

  /** Null if that would change the number, rounding to a real aside. */
  static @Nullable Number narrow(Number number, Class<?> box) {
    if (box == Double.class) {
      return number.doubleValue();
    } else if (box == Float.class) {
      return number.floatValue();
    }
    Number narrowed = number;
    if (box == Integer.class) {
      narrowed = number.intValue();
    } else if (box == Short.class) {
      narrowed = number.shortValue();
    } else if (box == Byte.class) {
      narrowed = number.byteValue();
    }
    return number instanceof Long
            && (narrowed.longValue() == number.longValue() || isHighByte(number, box))
        ? narrowed
        : null;
  }

  static Number require(Number number, Class<?> box) {
    Number narrowed = narrow(number, box);
    if (narrowed == null) {
      throw Failure.error(
          (number instanceof Long integer
                  ? Literals.integer(integer)
                  : Literals.real(number.doubleValue()))
              + " does not fit a Java "
              + box.getTypeName());
    }
    return narrowed;
  }
}

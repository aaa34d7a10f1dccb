package org.obliq.runtime.jvm;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Value;
import org.obliq.runtime.value.Values;

/** Converts between Obliq's values and Java's, and says how good a fit each conversion is. */
final class Conversions {
  static final List<Class<?>> PRIMITIVES =
      List.of(
          long.class,
          int.class,
          short.class,
          byte.class,
          double.class,
          float.class,
          boolean.class,
          char.class);
  static final int IMPOSSIBLE = 1 << 20;

  /** What an integer may become, best first; a real may become the last two. */
  private static final List<Class<?>> NUMBERS =
      List.of(Long.class, Integer.class, Short.class, Byte.class, Double.class, Float.class);

  private static final int BOXING = 8;
  private static final int WIDENING = 20;
  private static final int OPAQUE = 40;

  /** Arrays may contain themselves. */
  private static final int DEEPEST = 64;

  private final ObliqThread thread;

  Conversions(ObliqThread thread) {
    this.thread = thread;
  }

  /** The lower, the better. */
  int cost(Object value, Class<?> type) {
    return cost(value, type, 0);
  }

  private int cost(Object value, Class<?> type, int depth) {
    Class<?> boxed = java.lang.invoke.MethodType.methodType(type).wrap().returnType();
    int boxing = type.isPrimitive() ? 0 : BOXING;
    if (value instanceof JavaObject java) {
      return java.type() == type
          ? 0
          : boxed.isInstance(java.object())
                  && (type.isAssignableFrom(java.type())
                      || java.type().isPrimitive()
                      || type.isPrimitive())
              ? WIDENING
              : IMPOSSIBLE;
    } else if (value instanceof Ok) {
      return type.isPrimitive() ? IMPOSSIBLE : WIDENING;
    } else if (value instanceof Number number && NUMBERS.contains(boxed)) {
      return narrow(number, boxed) == null ? IMPOSSIBLE : NUMBERS.indexOf(boxed) + boxing;
    } else if (value instanceof ObliqArray array
        && (type.isArray() || type.isAssignableFrom(ArrayList.class))) {
      int worst = depth > DEEPEST ? IMPOSSIBLE : 0;
      Object[] elements = array.elements(thread);
      for (int i = 0; i < elements.length && worst < IMPOSSIBLE; i++) {
        worst = Math.max(worst, cost(elements[i], elementType(type), depth + 1));
      }
      return Math.min(IMPOSSIBLE, type.isArray() ? worst : Math.max(worst, OPAQUE) + 1);
    } else if (Implementations.fits(thread, value, type)) {
      return WIDENING;
    }
    Object plain = plain(value);
    return boxed == plain.getClass()
        ? boxing
        : !type.isInstance(plain)
            ? IMPOSSIBLE
            : plain == value && value instanceof Value ? OPAQUE : WIDENING;
  }

  private static Class<?> elementType(Class<?> type) {
    return type.isArray() ? type.getComponentType() : Object.class;
  }

  /** What a value is in Java when nothing in particular is asked for. */
  private static Object plain(Object value) {
    if (value instanceof Char character) {
      return Character.isBmpCodePoint(character.codePoint())
          ? (Object) (char) character.codePoint()
          : Character.toString(character.codePoint());
    }
    return value instanceof Text text ? text.toString() : value;
  }

  /** Null if that would change the number, rounding to a real aside. */
  private static @Nullable Object narrow(Number number, Class<?> boxed) {
    if (boxed == Double.class) {
      return number.doubleValue();
    } else if (boxed == Float.class) {
      return number.floatValue();
    }
    Number narrowed = number;
    if (boxed == Integer.class) {
      narrowed = number.intValue();
    } else if (boxed == Short.class) {
      narrowed = number.shortValue();
    } else if (boxed == Byte.class) {
      narrowed = number.byteValue();
    }
    return number instanceof Long && narrowed.longValue() == number.longValue() ? narrowed : null;
  }

  @Nullable Object toJava(Object value, Class<?> type) {
    if (cost(value, type) >= IMPOSSIBLE) {
      throw Failure.error(
          "this value, " + Values.kind(value) + ", cannot become a Java " + type.getTypeName());
    }
    return convert(value, type);
  }

  private @Nullable Object convert(Object value, Class<?> type) {
    Class<?> boxed = java.lang.invoke.MethodType.methodType(type).wrap().returnType();
    if (value instanceof JavaObject java) {
      return java.object();
    } else if (value instanceof Ok) {
      return null;
    } else if (value instanceof Number number && NUMBERS.contains(boxed)) {
      return narrow(number, boxed);
    } else if (value instanceof ObliqArray array) {
      Object[] elements = array.elements(thread);
      Object converted = Array.newInstance(elementType(type), elements.length);
      for (int i = 0; i < elements.length; i++) {
        Array.set(converted, i, convert(elements[i], elementType(type)));
      }
      return type.isArray() ? converted : new ArrayList<>(Arrays.asList((Object[]) converted));
    }
    return Implementations.fits(thread, value, type)
        ? Implementations.of(Site.of(thread), value, type)
        : plain(value);
  }

  /** A Java array becomes a new Obliq array. An Obliq value that Java kept comes back as itself. */
  static Object toObliq(@Nullable Object java) {
    Object basic = JavaValues.toBasic(java);
    if (basic != null) {
      return basic;
    } else if (requireNonNull(java).getClass().isArray()) {
      return elements(java);
    }
    Object implementer = Implementations.behind(java);
    return implementer != null ? implementer : java instanceof Value ? java : new JavaObject(java);
  }

  static LocalArray elements(Object javaArray) {
    return new LocalArray(
        IntStream.range(0, Array.getLength(javaArray))
            .mapToObj(i -> toObliq(Array.get(javaArray, i)))
            .toArray());
  }
}

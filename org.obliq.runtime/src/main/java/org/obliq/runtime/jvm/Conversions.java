package org.obliq.runtime.jvm;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Resource;
import org.obliq.runtime.value.Table;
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

  private static final int BOXING = 8;
  private static final int WIDENING = 20;
  private static final int OPAQUE = 40;

  /** For what a method gets only if no other of its name takes the value at all. */
  private static final int LAST_RESORT = 200;

  /** Arrays may contain themselves. */
  private static final int DEEPEST = 64;

  private final ObliqThread thread;

  /** How far down a value is, and whether in a table, where inner tables are maps too. */
  private record Nesting(int depth, boolean inTable) {
    static final Nesting NONE = new Nesting(0, false);

    Nesting inside(boolean table) {
      return new Nesting(depth + 1, inTable || table);
    }
  }

  Conversions(ObliqThread thread) {
    this.thread = thread;
  }

  private static Class<?> boxed(Class<?> type) {
    return type.isPrimitive()
        ? java.lang.invoke.MethodType.methodType(type).wrap().returnType()
        : type;
  }

  /** The lower, the better. */
  int cost(Object value, Class<?> type) {
    return cost(value, type, Nesting.NONE);
  }

  private int cost(Object value, Class<?> type, Nesting nesting) {
    Class<?> boxed = boxed(type);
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
    } else if (value instanceof Number number && NumberBoxes.BOXES.contains(boxed)) {
      return NumberBoxes.isHighByte(number, boxed)
          ? boxing + (nesting.depth == 0 ? LAST_RESORT : NumberBoxes.BOXES.size())
          : NumberBoxes.narrow(number, boxed) == null
              ? IMPOSSIBLE
              : NumberBoxes.BOXES.indexOf(boxed) + boxing;
    } else if (becomesSequence(value, type)) {
      int worst =
          worst(
              Values.elements(thread, value, "this value"),
              elementType(type),
              nesting.inside(false));
      return type.isArray() ? worst : Math.max(worst, type == Set.class ? LAST_RESORT : OPAQUE) + 1;
    } else if (becomesMap(value, type, nesting)) {
      int worst = worst(Resource.partsOf(thread, value), Object.class, nesting.inside(true));
      return worst >= IMPOSSIBLE ? IMPOSSIBLE : WIDENING;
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

  private int worst(Object[] parts, Class<?> type, Nesting nesting) {
    int worst = nesting.depth > DEEPEST ? IMPOSSIBLE : 0;
    for (int i = 0; i < parts.length && worst < IMPOSSIBLE; i++) {
      worst = Math.max(worst, cost(parts[i], type, nesting));
    }
    return worst;
  }

  private static boolean becomesSequence(Object value, Class<?> type) {
    return Values.isSequence(value)
        && (type.isArray() || type.isAssignableFrom(ArrayList.class) || type == Set.class);
  }

  /** As a mere Object, a table comes back from Java as itself. */
  private static boolean becomesMap(Object value, Class<?> type, Nesting nesting) {
    return Resource.is(value, Table.KIND)
        && type.isAssignableFrom(LinkedHashMap.class)
        && (nesting.inTable || Map.class.isAssignableFrom(type));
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

  @Nullable Object toJava(Object value, Class<?> type) {
    return toJava(value, type, GenericType.UNKNOWN);
  }

  /** The erased type must fit. The generic one is followed as far as the value allows. */
  @Nullable Object toJava(Object value, Class<?> erased, GenericType generic) {
    if (cost(value, erased) >= IMPOSSIBLE) {
      throw Failure.error(
          "this value, " + Values.kind(value) + ", cannot become a Java " + erased.getTypeName());
    }
    return convert(value, erased, generic, Nesting.NONE);
  }

  private @Nullable Object convert(
      Object value, Class<?> erased, GenericType generic, Nesting nesting) {
    if (value instanceof JavaObject java) {
      return java.as(generic);
    } else if (value instanceof Ok) {
      return null;
    }
    boolean refines = generic.raw() != erased && erased.isAssignableFrom(generic.raw());
    Class<?> type =
        refines
                && ((value instanceof Long && NumberBoxes.BOXES.contains(generic.raw()))
                    || cost(value, generic.raw(), nesting) < IMPOSSIBLE)
            ? generic.raw()
            : erased;
    if (value instanceof Number number && NumberBoxes.BOXES.contains(boxed(type))) {
      return NumberBoxes.require(number, boxed(type));
    } else if (becomesSequence(value, type)) {
      return sequence(
          Values.elements(thread, value, "this value"),
          type,
          generic.element(),
          nesting.inside(false));
    } else if (becomesMap(value, type, nesting)) {
      return map(Resource.partsOf(thread, value), generic, nesting.inside(true));
    }
    return Implementations.fits(thread, value, type)
        ? Implementations.of(
            Site.of(thread), value, generic.raw() == type ? generic : GenericType.of(type))
        : plain(value);
  }

  private Object sequence(Object[] elements, Class<?> type, GenericType element, Nesting nesting) {
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), elements.length);
      for (int i = 0; i < elements.length; i++) {
        Array.set(array, i, convert(elements[i], type.getComponentType(), element, nesting));
      }
      return array;
    }
    Collection<@Nullable Object> collection =
        type == Set.class ? new LinkedHashSet<>() : new ArrayList<>(elements.length);
    for (Object one : elements) {
      collection.add(convert(one, Object.class, element, nesting));
    }
    return collection;
  }

  private Object map(Object[] keysAndValues, GenericType type, Nesting nesting) {
    GenericType key = type.argument(Map.class, 0);
    GenericType value = type.argument(Map.class, 1);
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put(
          convert(keysAndValues[i], Object.class, key, nesting),
          convert(keysAndValues[i + 1], Object.class, value, nesting));
    }
    return map;
  }

  /**
   * A Java array becomes a new Obliq array. An Obliq value that Java kept comes back as itself. A
   * Java object remembers the type that it was declared to have.
   */
  static Object toObliq(@Nullable Object java, GenericType declared) {
    Object basic = JavaValues.toBasic(java);
    if (basic != null) {
      return basic;
    } else if (requireNonNull(java).getClass().isArray()) {
      return elements(java, declared);
    }
    Object implementer = Implementations.behind(java);
    return implementer != null
        ? implementer
        : java instanceof Value ? java : new JavaObject(java, java.getClass(), declared);
  }

  static LocalArray elements(Object javaArray, GenericType declared) {
    GenericType element = declared.element();
    return JavaValues.fromArray(javaArray, one -> toObliq(one, element));
  }
}

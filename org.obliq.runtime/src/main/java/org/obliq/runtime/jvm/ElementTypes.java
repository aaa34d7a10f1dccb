package org.obliq.runtime.jvm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The numbers in Java's own collections, where no declaration has said what they are. */
final class ElementTypes {
  private static final int SAMPLE_SIZE = 8;

  private ElementTypes() {}

  /** Looking into a class of the user's might have effects. */
  private static boolean isPlain(Object java) {
    return java.getClass().getName().startsWith("java.util.");
  }

  /** The type that the first elements suggest. Null while there are none to go by. */
  static @Nullable GenericType sample(Object java) {
    if (!isPlain(java)) {
      return GenericType.UNKNOWN;
    } else if (java instanceof Collection<?> collection) {
      return collection.isEmpty() ? null : GenericType.of(Collection.class, box(collection));
    } else if (java instanceof Map<?, ?> map) {
      return map.isEmpty() ? null : GenericType.of(Map.class, box(map.keySet()), box(map.values()));
    }
    return GenericType.UNKNOWN;
  }

  private static GenericType box(Collection<?> elements) {
    try {
      Iterator<?> sample = elements.iterator();
      Object first = sample.next();
      Class<?> box = first == null ? Object.class : first.getClass();
      boolean alike = NumberBoxes.isNarrow(box);
      for (int i = 1; alike && i < SAMPLE_SIZE && sample.hasNext(); i++) {
        alike = box.isInstance(sample.next());
      }
      return alike ? GenericType.of(box) : GenericType.UNKNOWN;
    } catch (RuntimeException changedMeanwhile) {
      return GenericType.UNKNOWN;
    }
  }

  /**
   * Boxes the numbers of a collection that a program has filled as a parameter declares them. That
   * is done in place, since the callee may change it too; one that cannot change is copied.
   */
  @SuppressWarnings("unchecked")
  static Object fit(Object java, GenericType wanted) {
    if (!isPlain(java)) {
      return java;
    } else if (java instanceof Collection<?> collection) {
      return fit((Collection<@Nullable Object>) collection, new Reboxing(wanted.element().raw()));
    } else if (java instanceof Map<?, ?> map) {
      return fit(
          (Map<@Nullable Object, @Nullable Object>) map,
          new Reboxing(wanted.argument(Map.class, 0).raw()),
          new Reboxing(wanted.argument(Map.class, 1).raw()));
    }
    return java;
  }

  private static Object fit(Collection<@Nullable Object> elements, Reboxing reboxing) {
    if (!reboxing.changes(elements)) {
      return elements;
    }
    Collection<@Nullable Object> fitted =
        elements instanceof Set<?> ? new LinkedHashSet<>() : new ArrayList<>();
    elements.forEach(element -> fitted.add(reboxing.apply(element)));
    try {
      if (elements instanceof List<@Nullable Object> list) {
        list.replaceAll(reboxing);
      } else {
        elements.clear();
        elements.addAll(fitted);
      }
      return elements;
    } catch (UnsupportedOperationException immutable) {
      return fitted;
    }
  }

  private static Object fit(
      Map<@Nullable Object, @Nullable Object> map, Reboxing keys, Reboxing values) {
    if (!keys.changes(map.keySet()) && !values.changes(map.values())) {
      return map;
    }
    Map<@Nullable Object, @Nullable Object> fitted = new LinkedHashMap<>();
    map.forEach((key, value) -> fitted.put(keys.apply(key), values.apply(value)));
    try {
      map.clear();
      map.putAll(fitted);
      return map;
    } catch (UnsupportedOperationException immutable) {
      return fitted;
    }
  }

  private record Reboxing(Class<?> box) implements UnaryOperator<@Nullable Object> {
    private boolean concerns(@Nullable Object element) {
      return box == Float.class ? element instanceof Double : element instanceof Long;
    }

    boolean changes(Collection<@Nullable Object> elements) {
      return NumberBoxes.isNarrow(box) && elements.stream().anyMatch(this::concerns);
    }

    @Override
    public @Nullable Object apply(@Nullable Object element) {
      return NumberBoxes.isNarrow(box) && element instanceof Number number && concerns(element)
          ? NumberBoxes.require(number, box)
          : element;
    }
  }
}

package org.obliq.runtime.embed;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a Java value held at one moment, as far down as Obliq copies it. */
final class Fingerprint {
  /** It matches that of no value. */
  static final Fingerprint NONE = new Fingerprint(new Object());

  private final List<@Nullable Object> parts = new ArrayList<>();

  private record Primitives(Object array) {}

  Fingerprint(@Nullable Object java) {
    add(java, Collections.newSetFromMap(new IdentityHashMap<>(2)));
  }

  private void add(@Nullable Object java, Set<Object> seen) {
    parts.add(java);
    if (java == null || !HostValues.isCopied(java) || !seen.add(java)) {
      return;
    }
    if (java instanceof Map<?, ?> map) {
      parts.add(map.size());
      parts.addAll(map.keySet());
      map.values().forEach(field -> add(field, seen));
    } else if (java instanceof List<?> || java instanceof Object[]) {
      Object[] elements = java instanceof List<?> list ? list.toArray() : (Object[]) java;
      parts.add(elements.length);
      for (Object element : elements) {
        add(element, seen);
      }
    } else {
      int length = Array.getLength(java);
      Object copy = Array.newInstance(java.getClass().getComponentType(), length);
      System.arraycopy(java, 0, copy, 0, length);
      parts.add(new Primitives(copy));
    }
  }

  boolean matches(Fingerprint other) {
    boolean matches = parts.size() == other.parts.size();
    for (int i = 0; matches && i < parts.size(); i++) {
      matches = isSame(parts.get(i), other.parts.get(i));
    }
    return matches;
  }

  /** Basic values are compared by value, and all others by identity. */
  static boolean isSame(@Nullable Object one, @Nullable Object other) {
    if (one instanceof Primitives these && other instanceof Primitives those) {
      return Objects.deepEquals(these.array, those.array);
    }
    return one == other
        || ((one instanceof String || one instanceof Number || one instanceof Character)
            && one.equals(other));
  }
}

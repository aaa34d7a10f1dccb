package org.obliq.runtime.embed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.jvm.JavaObject;
import org.obliq.runtime.jvm.JavaValues;
import org.obliq.runtime.value.Char;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Ok;
import org.obliq.runtime.value.Shape;
import org.obliq.runtime.value.Text;
import org.obliq.runtime.value.Value;

/** Converts values between a site and its Java host, as {@link Obliq} describes. */
final class HostValues {
  private final Gateway gateway;

  HostValues(Gateway gateway) {
    this.gateway = gateway;
  }

  /** Whether Obliq gets a copy of this, and not the object itself. */
  static boolean isCopied(@Nullable Object java) {
    return java instanceof List<?>
        || (java instanceof Map<?, ?> map
            && map.keySet().stream().allMatch(String.class::isInstance))
        || (java != null && java.getClass().isArray());
  }

  /** Java passes a lone null in place of a variable-length array. */
  Object[] allToObliq(@Nullable Object @Nullable [] values) {
    return values == null ? new Object[0] : Stream.of(values).map(this::toObliq).toArray();
  }

  Object toObliq(@Nullable Object value) {
    return isCopied(value)
        ? copy(value, Collections.newSetFromMap(new IdentityHashMap<>()))
        : pass(value);
  }

  private Object pass(@Nullable Object value) {
    Object basic = JavaValues.toBasic(value);
    return basic != null
        ? basic
        : value instanceof ObliqValue handle
            ? handle.within(gateway.site)
            : new JavaObject(requireNonNull(value));
  }

  /** Where a collection contains itself, it stays a Java object. */
  private Object copy(@Nullable Object value, Set<Object> enclosing) {
    if (value == null || !isCopied(value) || !enclosing.add(value)) {
      return pass(value);
    }
    Object copy =
        value instanceof Map<?, ?> map
            ? new LocalObject(
                Shape.of(map.keySet().stream().map(String.class::cast).toList(), false, false),
                map.values().stream().map(field -> copy(field, enclosing)).toArray())
            : JavaValues.fromArray(
                value instanceof List<?> list ? list.toArray() : value,
                element -> copy(element, enclosing));
    enclosing.remove(value);
    return copy;
  }

  List<@Nullable Object> allToJava(Object[] values) {
    List<@Nullable Object> converted = new ArrayList<>();
    for (Object value : values) {
      converted.add(toJava(value));
    }
    return converted;
  }

  @Nullable Object toJava(Object value) {
    if (value instanceof Char character && Character.isBmpCodePoint(character.codePoint())) {
      return (char) character.codePoint();
    } else if (value instanceof JavaObject held) {
      return held.object();
    } else if (value instanceof Text) {
      return value.toString();
    }
    return value instanceof Ok
        ? null
        : value instanceof Value ? new ObliqValue(gateway, value) : value;
  }
}

package org.obliq.runtime.jvm;

import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Reentry;
import org.obliq.runtime.value.Describable;

/**
 * A Java object as an Obliq value. It is bound to its site, and inert without the {@link Jvm}
 * enabler.
 */
public final class JavaObject implements Describable {
  private final Object object;
  private final Class<?> type;
  private final GenericType declared;
  private volatile @Nullable Map<Type, GenericType> likelyVariables;

  public JavaObject(Object object) {
    this(object, object.getClass(), GenericType.UNKNOWN);
  }

  /**
   * With the type by which it takes part in choosing an overload, and the one that its source
   * declared.
   */
  JavaObject(Object object, Class<?> type, GenericType declared) {
    this.declared = declared;
    this.object = object;
    this.type = type;
  }

  public Object object() {
    return object;
  }

  Class<?> type() {
    return type;
  }

  /** What the type variables of its class and supertypes are declared to stand for. */
  Map<Type, GenericType> declaredVariables() {
    return TypeArguments.of(object.getClass(), List.of(declared));
  }

  /** Those, and what a collection's elements suggest for the rest. */
  Map<Type, GenericType> likelyVariables() {
    Map<Type, GenericType> known = likelyVariables;
    if (known == null) {
      GenericType sampled = ElementTypes.sample(object);
      if (sampled == null) {
        return declaredVariables();
      }
      known = TypeArguments.of(object.getClass(), List.of(declared, sampled));
      likelyVariables = known;
    }
    return known;
  }

  /** The object for a parameter of a type, which may change what its elements suggest. */
  Object as(GenericType wanted) {
    if (wanted.arguments().isEmpty() || !declaredVariables().isEmpty()) {
      return object;
    }
    likelyVariables = null;
    Object fitted = ElementTypes.fit(object, wanted);
    return wanted.raw().isInstance(fitted) ? fitted : object;
  }

  /**
   * This runs Java code, and so is not for visitors. It has a thread of its own, since an endless
   * recursion would take minutes to fill a top level's stack; but not within a call-back, whose
   * caller may hold a lock that toString needs.
   */
  @Override
  public @Nullable String describe(ObliqThread thread) {
    if (thread.inVisitorsCall) {
      return null;
    }
    return (Reentry.isWithinJava()
            ? guardedContents()
            : thread.awaitElsewhere("a Java object's toString", false, this::guardedContents))
        .orElse(null);
  }

  private Optional<String> guardedContents() {
    try {
      return Optional.ofNullable(contents());
    } catch (Exception | Error thrown) {
      return Optional.of("its toString threw " + thrown.getClass().getName());
    }
  }

  /** Null for Object's own toString, which only adds a hash that differs from run to run. */
  private @Nullable String contents() throws NoSuchMethodException {
    if (object.getClass().isArray()) {
      String enclosed = Arrays.deepToString(new Object[] {object});
      return enclosed.substring(1, enclosed.length() - 1);
    }
    String text =
        object.getClass().getMethod("toString").getDeclaringClass() == Object.class
            ? null
            : object.toString();
    return text == null ? null : String.valueOf(JavaValues.toBasic(text));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof JavaObject that && object == that.object;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(object);
  }

  @Override
  public String kind() {
    return "a Java " + object.getClass().getTypeName();
  }
}

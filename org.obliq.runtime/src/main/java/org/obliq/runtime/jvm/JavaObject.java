package org.obliq.runtime.jvm;

import org.obliq.runtime.value.Value;

/**
 * A Java object as an Obliq value. It is bound to its site, and inert without the {@link Jvm}
 * enabler.
 */
public final class JavaObject implements Value {
  private final Object object;
  private final Class<?> type;

  public JavaObject(Object object) {
    this(object, object.getClass());
  }

  /** With the type by which it takes part in choosing an overload. */
  JavaObject(Object object, Class<?> type) {
    this.object = object;
    this.type = type;
  }

  public Object object() {
    return object;
  }

  Class<?> type() {
    return type;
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

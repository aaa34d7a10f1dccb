package org.obliq.runtime.value;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An object's field names and attributes. Equal shapes are one instance, so an inline cache that
 * compares shapes knows both where a field is and whether the object needs care.
 */
public final class Shape {
  private static final Map<Shape, WeakReference<Shape>> INTERNED = new WeakHashMap<>();

  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final boolean isProtected;
  private final boolean serialized;
  private final int hash;
  private final @Nullable Relocation relocation;
  private volatile @Nullable Union lastUnion;

  private record Union(Shape other, Shape result) {}

  private Shape(
      List<String> names,
      boolean isProtected,
      boolean serialized,
      @Nullable Relocation relocation) {
    this.names = names;
    this.isProtected = isProtected;
    this.serialized = serialized;
    this.relocation = relocation;
    this.hash = names.hashCode();
    for (int i = 0; i < names.size(); i++) {
      indexes.putIfAbsent(names.get(i), i);
    }
  }

  /** Of two fields with one name, only the first can be reached, as in 1995. */
  public static Shape of(List<String> names, boolean isProtected, boolean serialized) {
    Shape shape = new Shape(List.copyOf(names), isProtected, serialized, null);

    synchronized (INTERNED) {
      WeakReference<Shape> reference = INTERNED.get(shape);
      Shape known = reference == null ? null : reference.get();
      if (known != null) {
        return known;
      }
      INTERNED.put(shape, new WeakReference<>(shape));
      return shape;
    }
  }

  /** A shape of its own for an object that is leaving or has left: no cache matches it. */
  Shape relocated(Relocation relocation) {
    return new Shape(names, isProtected, serialized, relocation);
  }

  /** The shape of a clone of both, which has this one's attributes. */
  Shape plus(Shape other) {
    Union last = lastUnion;
    if (last == null || !last.other.equals(other)) {
      for (String name : other.names) {
        if (indexOf(name) >= 0) {
          throw Failure.error("two of the objects to clone have a field '" + name + "'");
        }
      }
      List<String> both = new ArrayList<>(names);
      both.addAll(other.names);
      last = new Union(other, of(both, isProtected, serialized));
      lastUnion = last;
    }
    return last.result;
  }

  public List<String> names() {
    return names;
  }

  public int size() {
    return names.size();
  }

  public boolean isProtected() {
    return isProtected;
  }

  public boolean isSerialized() {
    return serialized;
  }

  /** Where the object went, if it did. Such a shape must not be cached. */
  public @Nullable Relocation relocation() {
    return relocation;
  }

  /** The field's index, or -1. */
  public int indexOf(String name) {
    return indexes.getOrDefault(name, -1);
  }

  /** The field's index; fails when there is no such field. */
  public int require(String name) {
    int index = indexOf(name);
    if (index < 0) {
      throw Failure.error("the object has no field '" + name + "'").suggesting(name, names);
    }
    return index;
  }

  @Override
  public boolean equals(Object other) {
    return other == this
        || (other instanceof Shape that
            && hash == that.hash
            && isProtected == that.isProtected
            && serialized == that.serialized
            && relocation == that.relocation
            && names.equals(that.names));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

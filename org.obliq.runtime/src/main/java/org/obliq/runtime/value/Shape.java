package org.obliq.runtime.value;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object's field names and attributes. Equal shapes are one instance. */
public final class Shape {
  private static final Interner<Shape> INTERNED = new Interner<>();

  /** Changes with what {@link #advise} says. A thread that sees that late only runs slower. */
  public int revision;

  private final List<String> names;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final boolean isProtected;
  private final boolean serialized;
  private final int hash;

  /**
   * For each field that has held more than one kind of thing, the slot that takes them all. One for
   * a number also takes {@code ok}.
   */
  private final FieldSlot.@Nullable Holds[] varying;

  private volatile @Nullable ObjectLayout loose;

  private Shape(List<String> names, boolean isProtected, boolean serialized) {
    this.names = names;
    this.isProtected = isProtected;
    this.serialized = serialized;
    this.hash = names.hashCode();
    this.varying = new FieldSlot.Holds[names.size()];
    for (int i = 0; i < names.size(); i++) {
      indexes.putIfAbsent(names.get(i), i);
    }
  }

  /** Of two fields with one name, only the first can be reached, as in 1995. */
  public static Shape of(List<String> names, boolean isProtected, boolean serialized) {
    return INTERNED.intern(new Shape(List.copyOf(names), isProtected, serialized));
  }

  /** The shape of a clone of both, which has this one's attributes. */
  Shape plus(Shape other) {
    for (String name : other.names) {
      if (indexOf(name) >= 0) {
        throw Failure.error("two of the objects to clone have a field '" + name + "'");
      }
    }
    List<String> both = new ArrayList<>(names);
    both.addAll(other.names);
    return of(both, isProtected, serialized);
  }

  ObjectLayout looseLayout() {
    ObjectLayout known = loose;
    if (known == null) {
      known = ObjectLayout.loose(this);
      loose = known;
    }
    return known;
  }

  /** Notes that later objects should keep a field in such a slot, or a wider one. */
  void varies(int field, FieldSlot.Holds needed) {
    FieldSlot.Holds known = varying[field];
    FieldSlot.Holds wider = needed;
    if (known != null && known != needed) {
      boolean loose = known == FieldSlot.Holds.LOOSE || needed == FieldSlot.Holds.LOOSE;
      wider = loose ? FieldSlot.Holds.LOOSE : FieldSlot.Holds.VALUE;
    }
    if (known != wider) {
      varying[field] = wider;
      revision++;
    }
  }

  /** Notes what has taken the place of {@code ok} in a field. */
  public void fills(int field, Object content) {
    FieldSlot.Holds needed = FieldSlot.narrowestFor(content);
    if (needed.isNumber()) {
      varies(field, needed);
    }
  }

  boolean hasVaried(int field) {
    return varying[field] != null;
  }

  /** The slot to give a new object's field. */
  FieldSlot.Holds advise(int field, Object content) {
    FieldSlot.Holds narrowest = FieldSlot.narrowestFor(content);
    FieldSlot.Holds wider = varying[field];
    if (wider == null || (wider != FieldSlot.Holds.LOOSE && !FieldSlot.isValue(content))) {
      return narrowest;
    }
    boolean fits = !wider.isNumber() || content == Ok.OK || narrowest == wider;
    return fits && !(wider.isNumber() && FieldSlot.looksLikeOk(content))
        ? wider
        : FieldSlot.Holds.VALUE;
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
            && names.equals(that.names));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

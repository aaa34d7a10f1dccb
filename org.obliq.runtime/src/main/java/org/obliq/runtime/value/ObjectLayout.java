package org.obliq.runtime.value;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How some objects of one {@link Shape} keep their fields. Equal layouts are one instance, so an
 * inline cache that compares layouts knows an object's class, where a field is, what kind of thing
 * it holds, and whether the object needs care. No program can tell one layout from another.
 */
@SuppressWarnings("ReferenceEquality")
public final class ObjectLayout {
  private static final Interner<ObjectLayout> INTERNED = new Interner<>();
  private static final int CHANGES_KEPT = 16;

  public final Shape shape;
  public final ObjectClass objectClass;
  private final FieldSlot[] slots;
  private final int hash;
  private final @Nullable Relocation relocation;
  private final ObjectLayout resident;

  // Caches, which threads may race to fill.
  private @Nullable Mould clones;
  private @Nullable Union lastUnion;
  private @Nullable Change @Nullable [] changes;

  private record Union(ObjectLayout other, Mould mould) {}

  /** Weak, or a field that is given new methods for ever would keep them all. */
  private static final class Change extends WeakReference<ObjectLayout> {
    final int field;

    Change(int field, ObjectLayout result) {
      super(result);
      this.field = field;
    }
  }

  private ObjectLayout(Shape shape, ObjectClass objectClass, FieldSlot[] slots) {
    this.shape = shape;
    this.objectClass = objectClass;
    this.slots = slots;
    this.hash = shape.hashCode() * 31 + Arrays.hashCode(slots);
    this.relocation = null;
    this.resident = this;
  }

  private ObjectLayout(ObjectLayout resident, Relocation relocation) {
    this.shape = resident.shape;
    this.objectClass = resident.objectClass;
    this.slots = resident.slots;
    this.hash = resident.hash;
    this.relocation = relocation;
    this.resident = resident;
  }

  /** The tightest layout for these contents that the shape's history allows. */
  static ObjectLayout fitting(Shape shape, Object[] contents) {
    FieldSlot[] slots = new FieldSlot[contents.length];
    int numbers = 0;
    int references = 0;
    for (int i = 0; i < slots.length; i++) {
      FieldSlot.Holds holds = shape.advise(i, contents[i]);
      if (holds.isNumber() && numbers < ObjectClass.MOST_SLOTS) {
        slots[i] = FieldSlot.number(holds, numbers++, shape.hasVaried(i));
      } else if (holds.isReference() && references < ObjectClass.MOST_SLOTS) {
        slots[i] = FieldSlot.reference(holds, references++, contents[i]);
      } else {
        slots[i] =
            holds == FieldSlot.Holds.SHARED_METHOD
                ? FieldSlot.shared(contents[i])
                : FieldSlot.loose(i);
      }
    }
    return INTERNED.intern(new ObjectLayout(shape, ObjectClass.with(numbers, references), slots));
  }

  /** The layout in which every field is loose. */
  static ObjectLayout loose(Shape shape) {
    FieldSlot[] slots = new FieldSlot[shape.size()];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = FieldSlot.loose(i);
    }
    return INTERNED.intern(new ObjectLayout(shape, ObjectClass.with(0, 0), slots));
  }

  public FieldSlot slot(int field) {
    return slots[field];
  }

  public boolean hasLooseFields() {
    for (FieldSlot slot : slots) {
      if (slot.holds == FieldSlot.Holds.LOOSE) {
        return true;
      }
    }
    return false;
  }

  /** Where the object went, if it did. Such a layout must not be cached. */
  public @Nullable Relocation relocation() {
    return relocation;
  }

  /** With a relocation, a layout of its own, which no cache matches. */
  ObjectLayout relocated(@Nullable Relocation move) {
    return move == null ? resident : new ObjectLayout(resident, move);
  }

  /** The layout of an object once a field holds what its slot does not take. */
  ObjectLayout holding(int field, Object content) {
    if (relocation != null) {
      return resident.holding(field, content).relocated(relocation);
    }
    boolean shared = FieldSlot.narrowestFor(content) == FieldSlot.Holds.SHARED_METHOD;
    @Nullable Change[] known = changes;
    if (known == null) {
      known = new Change[CHANGES_KEPT];
      changes = known;
    }
    int free = field % CHANGES_KEPT;
    for (int i = known.length - 1; i >= 0; i--) {
      Change change = known[i];
      ObjectLayout result = change == null ? null : change.get();
      if (change == null || result == null) {
        free = i;
      } else if (change.field == field
          && shared == (result.slots[field].holds == FieldSlot.Holds.SHARED_METHOD)
          && result.slots[field].takes(content)) {
        return result;
      }
    }
    FieldSlot[] changed = slots.clone();
    changed[field] = shared ? FieldSlot.shared(content) : FieldSlot.loose(field);
    ObjectLayout result = INTERNED.intern(new ObjectLayout(shape, objectClass, changed));
    known[free] = new Change(field, result);
    return result;
  }

  /** What makes clones of these objects. */
  Mould clones() {
    Mould mould = clones;
    if (mould == null) {
      mould = new Mould(shape);
      clones = mould;
    }
    return mould;
  }

  /** What makes clones of one of these objects together with one of the other layout. */
  Mould clonesWith(ObjectLayout other) {
    Union last = lastUnion;
    if (last == null || last.other != other) {
      last = new Union(other, new Mould(shape.plus(other.shape)));
      lastUnion = last;
    }
    return last.mould;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ObjectLayout that
        && shape == that.shape
        && objectClass == that.objectClass
        && relocation == that.relocation
        && Arrays.equals(slots, that.slots);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}

package org.obliq.runtime.value;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link LocalObject} keeps its fields: each in the slot that its layout gives it. The slots
 * are the fields of a generated subclass.
 *
 * <p>A slot keeps its kind for life. When a field takes what its slot cannot, it leaves the slot
 * for good, and the object gets another layout. No other field moves then, so a thread that races
 * with the change loses no write, and reads only what was once assigned.
 */
public abstract class SlottedObject extends ObliqObject {
  private static final VarHandle LAYOUT;

  static {
    try {
      LAYOUT =
          MethodHandles.lookup().findVarHandle(SlottedObject.class, "layout", ObjectLayout.class);
    } catch (ReflectiveOperationException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /**
   * Open to inline caches, which test it and then read or write a slot. Between that test and a
   * write a thread never polls or waits, which is what lets a move lose no write. It changes only
   * under the object's monitor.
   */
  public ObjectLayout layout;

  /** By field. Made for the first field that needs it, and never replaced. */
  private Object @Nullable [] loose;

  SlottedObject(ObjectLayout layout, Object @Nullable [] loose) {
    this.layout = layout;
    this.loose = loose;
  }

  long number(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  void setNumber(int index, long bits) {
    throw new IndexOutOfBoundsException(index);
  }

  @Nullable Object reference(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  void setReference(int index, @Nullable Object content) {
    throw new IndexOutOfBoundsException(index);
  }

  /** Null unless the field is visibly loose. */
  public final @Nullable Object loose(int field) {
    Object[] all = loose;
    return all == null ? null : all[field];
  }

  public final void setLoose(int field, Object content) {
    Object[] all = loose;
    (all != null ? all : makeLoose())[field] = content;
  }

  private synchronized Object[] makeLoose() {
    Object[] all = loose;
    if (all == null) {
      all = new Object[layout.shape.size()];
      loose = all;
    }
    return all;
  }

  public final Shape shape() {
    return layout.shape;
  }

  /** What a field holds, whatever protects the object and wherever it has moved. */
  public final Object field(int index) {
    Object content = layout.slot(index).read(this);
    return content != null ? content : settledField(index);
  }

  private synchronized Object settledField(int index) {
    return Objects.requireNonNull(layout.slot(index).read(this));
  }

  /** A new array of what each {@link #field} holds. */
  public final Object[] fields() {
    Object[] contents = new Object[layout.shape.size()];
    for (int i = 0; i < contents.length; i++) {
      contents[i] = field(i);
    }
    return contents;
  }

  /** Writes a field of an object that was here when the thread last polled. */
  public final void setField(int index, Object content) {
    FieldSlot slot = layout.slot(index);
    if (slot.takes(content)) {
      slot.write(this, content);
    } else {
      leaveSlot(index, content);
    }
  }

  private synchronized void leaveSlot(int index, Object content) {
    FieldSlot old = layout.slot(index);
    if (old.takes(content)) {
      old.write(this, content);
      return;
    }
    if (old.isNumber() && FieldSlot.isValue(content)) {
      layout.shape.varies(index, old.widenedFor(content));
    }
    ObjectLayout next = layout.holding(index, content);
    next.slot(index).write(this, content);
    LAYOUT.setRelease(this, next);
    if (old.isReference()) {
      // Or it would keep what it held alive. Whoever sees this null then sees the new layout.
      VarHandle.storeStoreFence();
      setReference(old.index, null);
    }
  }

  final ObjectLayout latestLayout() {
    return (ObjectLayout) LAYOUT.getVolatile(this);
  }

  /** Sends every operation to the relocation from now on. False if it has one already. */
  public synchronized boolean relocate(Relocation relocation) {
    if (layout.relocation() != null) {
      return false;
    }
    LAYOUT.setVolatile(this, layout.relocated(relocation));
    return true;
  }

  /** Makes the object local again, after a move that failed. */
  public synchronized void settle() {
    LAYOUT.setVolatile(this, layout.relocated(null));
  }
}

package org.obliq.runtime.operation;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.Ok;

/**
 * What one term has yielded so far. A profile is only advice to the compiler, which checks all that
 * it assumes, so threads may race to update it.
 */
public class Profile {
  /** Where a value was found. */
  public enum Storage {
    CONSTANT(1),
    CELL(2),
    INTEGERS(4),
    REALS(8),
    OBJECTS(16),
    BOOLEANS(32);

    private final int bit;

    Storage(int bit) {
      this.bit = bit;
    }
  }

  private Kind kind = Kind.NONE;
  private int storages;
  private int revision;

  public final Kind kind() {
    return kind;
  }

  public final boolean hasMet(Storage storage) {
    return (storages & storage.bit) != 0;
  }

  /** Changes whenever the profile learns something that would change the compiled code. */
  public final int revision() {
    return revision;
  }

  final void revise() {
    revision++;
  }

  /** Notes a value, and gives it back. */
  public final Object saw(Object value) {
    if (kind != Kind.ANY && kind != Kind.of(value)) {
      widen(Kind.of(value));
    }
    return value;
  }

  public final void widen(Kind seen) {
    kind = kind.or(seen);
    revise();
  }

  private void met(Storage storage) {
    if (!hasMet(storage)) {
      storages |= storage.bit;
      revise();
    }
  }

  /** What an identifier stands for, whether it is bound to a constant or to a cell. */
  public final Object read(ObliqThread thread, Object bound) {
    met(bound instanceof Cell ? Storage.CELL : Storage.CONSTANT);
    return saw(Cell.read(thread, bound));
  }

  /** {@code array[index]}. */
  public final Object element(ObliqThread thread, Object array, Object index) {
    Object value = Constructs.indexed(array).get(thread, Constructs.index(index));
    metElementsOf(array);
    return saw(value);
  }

  /** {@code array[index] := value}. */
  public final Object setElement(ObliqThread thread, Object array, Object index, Object value) {
    Constructs.indexed(array).set(thread, Constructs.index(index), value);
    metElementsOf(array);
    return Ok.OK;
  }

  private void metElementsOf(Object array) {
    if (array instanceof LocalArray local) {
      if (local.integers().length > 0) {
        met(Storage.INTEGERS);
      } else if (local.booleans().length > 0) {
        met(Storage.BOOLEANS);
      } else {
        met(local.reals().length > 0 ? Storage.REALS : Storage.OBJECTS);
      }
    }
  }
}

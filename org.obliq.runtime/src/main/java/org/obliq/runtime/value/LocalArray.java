package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.StepObserver;

/**
 * An array at this site.
 *
 * <p>One that is born with only integers, only reals or only booleans keeps them unboxed. When it
 * first takes anything else, it gains a boxed layer in which null means "as in the layer below".
 * Nothing is copied then, so a thread that writes another element at that moment loses nothing.
 */
public final class LocalArray extends ObliqArray {
  public static final long[] NO_INTEGERS = {};
  public static final double[] NO_REALS = {};
  public static final boolean[] NO_BOOLEANS = {};
  public static final Object[] NO_OBJECTS = {};

  private final int size;

  /** The long[], double[] or boolean[] that it was born with, if any. */
  private final @Nullable Object packed;

  // At most one of these four is not empty, so an index that lies within one may use it.
  private long[] integers = NO_INTEGERS;
  private double[] reals = NO_REALS;
  private boolean[] booleans = NO_BOOLEANS;
  private Object[] objects = NO_OBJECTS;

  /** Takes the Java array over, and keeps its elements boxed. */
  public LocalArray(Object[] elements) {
    this.size = elements.length;
    this.packed = null;
    this.objects = elements;
  }

  /** Takes the Java array over. */
  public LocalArray(long[] elements) {
    this.size = elements.length;
    this.packed = elements;
    this.integers = elements;
  }

  /** Takes the Java array over. */
  public LocalArray(double[] elements) {
    this.size = elements.length;
    this.packed = elements;
    this.reals = elements;
  }

  private LocalArray(boolean[] elements) {
    this.size = elements.length;
    this.packed = elements;
    this.booleans = elements;
  }

  public static LocalArray of(Collection<?> values) {
    return packed(values.toArray(new Object[0]));
  }

  /**
   * Takes the Java array over, or unboxes its elements if they are numbers or booleans of one kind.
   */
  public static LocalArray packed(Object[] elements) {
    if (elements.length > 0 && elements[0] instanceof Long) {
      return packedIntegers(elements);
    } else if (elements.length > 0 && elements[0] instanceof Boolean) {
      return packedBooleans(elements);
    }
    return elements.length > 0 && elements[0] instanceof Double
        ? packedReals(elements)
        : new LocalArray(elements);
  }

  private static LocalArray packedIntegers(Object[] elements) {
    for (Object element : elements) {
      if (!(element instanceof Long)) {
        return new LocalArray(elements);
      }
    }
    long[] unboxed = new long[elements.length];
    for (int i = 0; i < unboxed.length; i++) {
      unboxed[i] = (Long) elements[i];
    }
    return new LocalArray(unboxed);
  }

  private static LocalArray packedReals(Object[] elements) {
    for (Object element : elements) {
      if (!(element instanceof Double)) {
        return new LocalArray(elements);
      }
    }
    double[] unboxed = new double[elements.length];
    for (int i = 0; i < unboxed.length; i++) {
      unboxed[i] = (Double) elements[i];
    }
    return new LocalArray(unboxed);
  }

  private static LocalArray packedBooleans(Object[] elements) {
    boolean[] unboxed = new boolean[elements.length];
    for (int i = 0; i < unboxed.length; i++) {
      if (!(elements[i] instanceof Boolean truth)) {
        return new LocalArray(elements);
      }
      unboxed[i] = truth;
    }
    return new LocalArray(unboxed);
  }

  /** An array with the same value in every element. */
  public static LocalArray filled(int size, Object value) {
    if (value instanceof Long integer) {
      long[] elements = new long[size];
      Arrays.fill(elements, integer);
      return new LocalArray(elements);
    } else if (value instanceof Double real) {
      double[] elements = new double[size];
      Arrays.fill(elements, real);
      return new LocalArray(elements);
    } else if (value instanceof Boolean truth) {
      boolean[] elements = new boolean[size];
      Arrays.fill(elements, truth);
      return new LocalArray(elements);
    }
    Object[] elements = new Object[size];
    Arrays.fill(elements, value);
    return new LocalArray(elements);
  }

  /** The elements, to read and write, while they are unboxed integers; otherwise empty. */
  public long[] integers() {
    return integers;
  }

  /** The elements, to read and write, while they are unboxed reals; otherwise empty. */
  public double[] reals() {
    return reals;
  }

  /** The elements, to read and write, while they are unboxed booleans; otherwise empty. */
  public boolean[] booleans() {
    return booleans;
  }

  /** The boxed elements, to read and write, or empty. For a null among them, ask {@link #get}. */
  public Object[] objects() {
    return objects;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Object get(ObliqThread thread, long index) {
    thread.step(StepObserver.Step.READ, this);
    Object element = element(checkIndex(index));
    if (thread.steps != null) {
      thread.accessed(false, this, index, element);
    }
    return element;
  }

  private Object element(int index) {
    Object[] boxed = objects;
    Object element = index < boxed.length ? boxed[index] : null;
    if (element != null) {
      return element;
    } else if (packed instanceof long[] unboxed) {
      return unboxed[index];
    } else if (packed instanceof boolean[] unboxed) {
      return unboxed[index];
    }
    return ((double[]) requireNonNull(packed))[index];
  }

  @Override
  public void set(ObliqThread thread, long index, Object value) {
    thread.step(StepObserver.Step.WRITE, this);
    put(checkIndex(index), value);
    if (thread.steps != null) {
      thread.accessed(true, this, index, value);
    }
  }

  private void put(int index, Object value) {
    Object[] boxed = objects;
    long[] asIntegers = integers;
    double[] asReals = reals;
    boolean[] asBooleans = booleans;
    if (index < boxed.length) {
      boxed[index] = value;
    } else if (index < asIntegers.length && value instanceof Long integer) {
      asIntegers[index] = integer;
    } else if (index < asReals.length && value instanceof Double real) {
      asReals[index] = real;
    } else if (index < asBooleans.length && value instanceof Boolean truth) {
      asBooleans[index] = truth;
    } else {
      boxedLayer()[index] = value;
    }
  }

  private synchronized Object[] boxedLayer() {
    if (objects.length == 0) {
      Object[] layer = new Object[size];
      integers = NO_INTEGERS;
      reals = NO_REALS;
      booleans = NO_BOOLEANS;
      VarHandle.releaseFence();
      objects = layer;
    }
    return objects;
  }

  @Override
  public Object[] read(ObliqThread thread, long start, long count) {
    thread.step(StepObserver.Step.READ, this);
    checkRange(start, count);
    if (packed == null) {
      return Arrays.copyOfRange(objects, (int) start, (int) (start + count));
    }
    Object[] values = new Object[(int) count];
    for (int i = 0; i < values.length; i++) {
      values[i] = element((int) start + i);
    }
    return values;
  }

  @Override
  public void write(ObliqThread thread, long start, Object[] values) {
    checkRange(start, values.length);
    if (thread.steps != null) {
      for (int i = 0; i < values.length; i++) {
        set(thread, start + i, values[i]);
      }
      return;
    }
    if (packed == null) {
      System.arraycopy(values, 0, objects, (int) start, values.length);
      return;
    }
    for (int i = 0; i < values.length; i++) {
      put((int) start + i, values[i]);
    }
  }

  @Override
  public LocalArray slice(ObliqThread thread, long start, long count) {
    checkRange(start, count);
    return storage() == null || thread.steps != null
        ? super.slice(thread, start, count)
        : resized((int) start, (int) count);
  }

  @Override
  public LocalArray concat(ObliqThread thread, ObliqArray other) {
    if (other instanceof LocalArray local && thread.steps == null) {
      Object own = storage();
      Object theirs = local.storage();
      if (own != null && theirs != null && own.getClass() == theirs.getClass()) {
        LocalArray joined = resized(0, checkSize((long) size + local.size));
        System.arraycopy(theirs, 0, requireNonNull(joined.storage()), size, local.size);
        return joined;
      }
    }
    return super.concat(thread, other);
  }

  @Override
  void copyFrom(ObliqThread thread, long start, long count, ObliqArray source) {
    Object own = storage();
    Object theirs =
        source instanceof LocalArray local && thread.steps == null ? local.storage() : null;
    if (own != null && theirs != null && own.getClass() == theirs.getClass()) {
      System.arraycopy(theirs, 0, own, (int) start, (int) count);
    } else {
      super.copyFrom(thread, start, count, source);
    }
  }

  /** The one Java array that has all the elements, or null when they lie in two layers. */
  private @Nullable Object storage() {
    if (packed == null) {
      return objects;
    }
    return objects.length == 0 ? packed : null;
  }

  private LocalArray resized(int start, int count) {
    if (packed instanceof long[] unboxed) {
      return new LocalArray(Arrays.copyOfRange(unboxed, start, start + count));
    } else if (packed instanceof boolean[] unboxed) {
      return new LocalArray(Arrays.copyOfRange(unboxed, start, start + count));
    }
    return packed instanceof double[] unboxed
        ? new LocalArray(Arrays.copyOfRange(unboxed, start, start + count))
        : new LocalArray(Arrays.copyOfRange(objects, start, start + count));
  }
}

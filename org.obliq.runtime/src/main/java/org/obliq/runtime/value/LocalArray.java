package org.obliq.runtime.value;

import java.util.Arrays;
import java.util.Collection;
import org.obliq.runtime.thread.ObliqThread;

/** An array at this site. */
public final class LocalArray extends ObliqArray {
  private final Object[] elements;

  /** Takes the Java array over. */
  public LocalArray(Object[] elements) {
    this.elements = elements;
  }

  public static LocalArray of(Collection<?> values) {
    return new LocalArray(values.toArray(new Object[0]));
  }

  @Override
  public int size() {
    return elements.length;
  }

  @Override
  public Object get(ObliqThread thread, long index) {
    return elements[checkIndex(index)];
  }

  @Override
  public void set(ObliqThread thread, long index, Object value) {
    elements[checkIndex(index)] = value;
  }

  @Override
  public Object[] read(ObliqThread thread, long start, long count) {
    checkRange(start, count);
    return Arrays.copyOfRange(elements, (int) start, (int) (start + count));
  }

  @Override
  public void write(ObliqThread thread, long start, Object[] values) {
    checkRange(start, values.length);
    System.arraycopy(values, 0, elements, (int) start, values.length);
  }
}

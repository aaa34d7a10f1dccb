package org.obliq.runtime.value;

import java.util.Arrays;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;

/** An array, here or at another site. */
public abstract class ObliqArray extends Located {
  public static final int MAX_SIZE = Integer.MAX_VALUE - 16;

  /** Sizes never change, so this sends no message. */
  public abstract int size();

  public abstract Object get(ObliqThread thread, long index);

  public abstract void set(ObliqThread thread, long index, Object value);

  /** A copy of some elements, in one message at most. */
  public abstract Object[] read(ObliqThread thread, long start, long count);

  /** Replaces some elements, in one message at most. */
  public abstract void write(ObliqThread thread, long start, Object[] values);

  public final Object[] elements(ObliqThread thread) {
    return read(thread, 0, size());
  }

  /** {@code this[start for count] := source}. */
  public final void update(ObliqThread thread, long start, long count, ObliqArray source) {
    checkRange(start, count);
    if (source.size() < count) {
      throw Failure.error(
          "the source array has "
              + Values.count(source.size(), "element")
              + ", but the subarray needs "
              + count);
    }
    copyFrom(thread, start, count, source);
  }

  void copyFrom(ObliqThread thread, long start, long count, ObliqArray source) {
    write(thread, start, source.read(thread, 0, count));
  }

  /** {@code this[start for count]}. */
  public LocalArray slice(ObliqThread thread, long start, long count) {
    return LocalArray.packed(read(thread, start, count));
  }

  /** {@code this @ other}. */
  public LocalArray concat(ObliqThread thread, ObliqArray other) {
    Object[] joined = Arrays.copyOf(elements(thread), checkSize((long) size() + other.size()));
    System.arraycopy(other.elements(thread), 0, joined, size(), other.size());
    return LocalArray.packed(joined);
  }

  /** Refuses a size that no array can have. */
  public static int checkSize(long size) {
    if (size < 0 || size > MAX_SIZE) {
      throw Failure.error("an array cannot have " + Literals.integer(size) + " elements");
    }
    return (int) size;
  }

  protected final int checkIndex(long index) {
    if (index < 0 || index >= size()) {
      throw outOfRange("index " + Literals.integer(index));
    }
    return (int) index;
  }

  protected final void checkRange(long start, long count) {
    if (start < 0 || count < 0 || start > size() - count) {
      throw outOfRange(
          "the subarray [" + Literals.integer(start) + " for " + Literals.integer(count) + "]");
    }
  }

  private Failure outOfRange(String what) {
    return Failure.error(what + " is outside an array of " + Values.count(size(), "element"));
  }

  @Override
  public final String kind() {
    return "an array";
  }
}

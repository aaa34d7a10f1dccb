package org.obliq.runtime.thread;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.value.Closure;

/**
 * What compiled code leaves for a debugger to see of its frame. A thread has one for each depth of
 * calls, which every activation at that depth uses in turn.
 */
public final class Shadow {
  /** So many slots have fields, which cost a call less than arrays do. */
  public static final int FIELDS = 6;

  /** The statement of a depth at which no compiled code runs. */
  public static final int UNUSED = -1;

  static final Shadow[] NONE = {};

  public @Nullable Closure closure;

  /** As the closure's routine numbers them. */
  public int statement = UNUSED;

  // A variable is in one of two places for its slot.
  public long number0;
  public long number1;
  public long number2;
  public long number3;
  public long number4;
  public long number5;
  public @Nullable Object object0;
  public @Nullable Object object1;
  public @Nullable Object object2;
  public @Nullable Object object3;
  public @Nullable Object object4;
  public @Nullable Object object5;
  public long[] numbers = {};
  public Object[] objects = {};

  public long number(int slot) {
    return slot >= FIELDS
        ? slot < numbers.length ? numbers[slot] : 0
        : new long[] {number0, number1, number2, number3, number4, number5}[slot];
  }

  public @Nullable Object object(int slot) {
    return slot >= FIELDS
        ? slot < objects.length ? objects[slot] : null
        : Arrays.asList(object0, object1, object2, object3, object4, object5).get(slot);
  }
}

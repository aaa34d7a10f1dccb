package org.obliq.runtime.value;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.code.Literals;
import org.obliq.runtime.thread.ObliqThread;

/** A list, kept in a ring so that it is quick at both ends. Each operation is atomic. */
public final class GrowableList extends Resource {
  public static final String KIND = "a list";
  private static final int LEAST_ROOM = 8;

  /** Its length is a power of two. */
  private @Nullable Object[] ring = new Object[LEAST_ROOM];

  private int head;
  private int size;

  private int place(int index) {
    return (head + index) & (ring.length - 1);
  }

  private int checked(long index, int limit) {
    if (index < 0 || index >= limit) {
      throw Failure.error(
          "index "
              + Literals.integer(index)
              + " is outside a list of "
              + Values.count(size, "element"));
    }
    return (int) index;
  }

  public synchronized int size() {
    return size;
  }

  public synchronized Object get(long index) {
    return requireNonNull(ring[place(checked(index, size))]);
  }

  public synchronized void set(long index, Object element) {
    ring[place(checked(index, size))] = element;
  }

  /** Gives the index that the element gets. */
  public synchronized int add(Object element) {
    makeRoom();
    ring[place(size)] = element;
    return size++;
  }

  public synchronized void insert(long index, Object element) {
    int at = checked(index, size + 1);
    makeRoom();
    if (at < size / 2) {
      head = place(-1);
      moveGap(0, at);
    } else {
      moveGap(size, at);
    }
    ring[place(at)] = element;
    size++;
  }

  public synchronized Object remove(long index) {
    Object removed = get(index);
    int end = index < size / 2 ? 0 : size - 1;
    moveGap((int) index, end);
    ring[place(end)] = null;
    head = end == 0 ? place(1) : head;
    if (--size < ring.length / 4 && ring.length > LEAST_ROOM) {
      resize(ring.length / 2);
    }
    return removed;
  }

  public synchronized Object removeLast() {
    if (size == 0) {
      throw Failure.error("the list is empty");
    }
    return remove(size - 1L);
  }

  public synchronized void clear() {
    ring = new Object[LEAST_ROOM];
    head = 0;
    size = 0;
  }

  /** Shifts the elements in between, so that the free place is at the other index. */
  private void moveGap(int from, int to) {
    int step = Integer.signum(to - from);
    for (int i = from; i != to; i += step) {
      ring[place(i)] = ring[place(i + step)];
    }
  }

  private void makeRoom() {
    if (size == ring.length) {
      resize(ObliqArray.checkSize(2L * size));
    }
  }

  private void resize(int room) {
    ring = copy(room);
    head = 0;
  }

  private Object[] copy(int room) {
    Object[] copy = new Object[room];
    int beforeWrap = Math.min(size, ring.length - head);
    System.arraycopy(ring, head, copy, 0, beforeWrap);
    System.arraycopy(ring, 0, copy, beforeWrap, size - beforeWrap);
    return copy;
  }

  @Override
  public synchronized Contents contents(ObliqThread thread) {
    return new Contents("list_new", copy(size));
  }

  @Override
  public void restore(Object[] parts) {
    for (Object part : parts) {
      add(part);
    }
  }

  @Override
  public String kind() {
    return KIND;
  }
}

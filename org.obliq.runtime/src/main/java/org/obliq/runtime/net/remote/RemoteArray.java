package org.obliq.runtime.net.remote;

import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.LocalArray;
import org.obliq.runtime.value.ObliqArray;

/** An array at another site. */
final class RemoteArray extends ObliqArray implements RemoteValue {
  private final Route route;
  private final int size;

  RemoteArray(Route route, int size) {
    this.route = route;
    this.size = size;
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Object get(ObliqThread thread, long index) {
    return ask(thread, Operation.GET, "", this, (long) checkIndex(index));
  }

  @Override
  public void set(ObliqThread thread, long index, Object value) {
    ask(thread, Operation.SET, "", this, (long) checkIndex(index), value);
  }

  @Override
  public Object[] read(ObliqThread thread, long start, long count) {
    return slice(thread, start, count).elements(thread);
  }

  @Override
  public LocalArray slice(ObliqThread thread, long start, long count) {
    checkRange(start, count);
    if (ask(thread, Operation.READ, "", this, start, count) instanceof LocalArray copy
        && copy.size() == count
        && copy.identityIfAny() == null) {
      return copy;
    }
    throw owner().failure(new MalformedException("it is no copy of the elements"));
  }

  @Override
  public void write(ObliqThread thread, long start, Object[] values) {
    checkRange(start, values.length);
    Object[] operands = new Object[values.length + 2];
    operands[0] = this;
    operands[1] = start;
    System.arraycopy(values, 0, operands, 2, values.length);
    ask(thread, Operation.WRITE, "", operands);
  }
}

package org.obliq.runtime.net.remote;

import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;

/** A variable at another site. */
final class RemoteCell extends Cell implements RemoteValue {
  private final Route route;

  RemoteCell(Route route) {
    this.route = route;
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public Object get(ObliqThread thread) {
    return ask(thread, Operation.LOAD, "", this);
  }

  @Override
  public void set(ObliqThread thread, Object value) {
    ask(thread, Operation.STORE, "", this, value);
  }
}

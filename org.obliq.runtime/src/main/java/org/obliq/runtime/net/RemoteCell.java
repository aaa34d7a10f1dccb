package org.obliq.runtime.net;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Cell;

/** A variable at another site. */
final class RemoteCell extends Cell implements Surrogate {
  private final Peer owner;

  RemoteCell(Peer owner) {
    this.owner = owner;
  }

  @Override
  public Peer owner() {
    return owner;
  }

  @Override
  public String remoteSite() {
    return owner.address.name();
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

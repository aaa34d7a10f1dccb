package org.obliq.runtime.net;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Engine;

/** An engine of another site. */
final class RemoteEngine extends Engine implements Surrogate {
  private final Peer owner;

  RemoteEngine(Peer owner) {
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
  protected Object run(ObliqThread thread, Applicable procedure) {
    return ask(thread, Operation.RUN, "", this, procedure);
  }
}

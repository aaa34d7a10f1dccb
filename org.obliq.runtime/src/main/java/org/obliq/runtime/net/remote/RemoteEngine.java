package org.obliq.runtime.net.remote;

import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Engine;

/** An engine of another site. */
final class RemoteEngine extends Engine implements RemoteValue {
  private final Route route;

  RemoteEngine(Route route) {
    this.route = route;
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  protected Object run(ObliqThread thread, Applicable procedure) {
    return ask(thread, Operation.RUN, "", this, procedure);
  }
}

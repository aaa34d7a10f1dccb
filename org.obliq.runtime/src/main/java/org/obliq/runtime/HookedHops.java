package org.obliq.runtime;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.calls.HopObserver;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * Passes what the network reports on to a debugger's hook. The two layers do not know each other.
 */
record HookedHops(DebugHook hook) implements HopObserver {
  @Override
  public String address() {
    return hook.address();
  }

  @Override
  public byte[] calling(ObliqThread thread, SiteAddress to, String operation) {
    return hook.calling(thread, to, operation);
  }

  @Override
  public void arrived(
      ObliqThread thread, SiteAddress from, String operation, int hops, byte[] state) {
    hook.arrived(thread, from, operation, hops, state);
  }

  @Override
  public byte[] replying(ObliqThread thread, @Nullable Failure failure) {
    return hook.replying(thread, failure);
  }

  @Override
  public void returned(ObliqThread thread, byte[] state, @Nullable Object outcome) {
    hook.returned(thread, state, outcome);
  }
}

package org.obliq.runtime.net;

import org.obliq.runtime.thread.ObliqThread;

/**
 * Stands at this site for a value with state at another. There is one for each identity and owner.
 */
interface Surrogate {
  Peer owner();

  /** A remote operation with one result. This value must be the first of the operands. */
  default Object ask(ObliqThread thread, Operation operation, String name, Object... operands) {
    return owner().network.calls.one(thread, owner(), operation, name, operands);
  }

  /** A remote operation whose results the caller checks. */
  default Object[] askMany(ObliqThread thread, Operation operation, Object... operands) {
    return owner().network.calls.call(thread, owner(), operation, "", operands);
  }
}

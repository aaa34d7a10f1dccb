package org.obliq.runtime.net;

import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/** Stands at this site for a value with state at another. There is one for each owner and key. */
interface Surrogate extends Located.Remote {
  Peer owner();

  Identity identity();

  /** What the owner exports the value under. */
  default Identity key() {
    return identity();
  }

  /** A remote operation with one result. This value must be the first of the operands. */
  default Object ask(ObliqThread thread, Operation operation, String name, Object... operands) {
    return owner().network.calls.one(thread, owner(), operation, name, operands);
  }

  /** A remote operation whose results the caller checks. */
  default Object[] askMany(ObliqThread thread, Operation operation, Object... operands) {
    return owner().network.calls.call(thread, owner(), operation, "", operands);
  }

  @Override
  default Object callAtOwner(ObliqThread thread, String builtin, Object[] arguments) {
    return ask(thread, Operation.BUILTIN, builtin, arguments);
  }
}

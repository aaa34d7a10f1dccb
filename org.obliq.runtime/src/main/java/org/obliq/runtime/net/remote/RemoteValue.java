package org.obliq.runtime.net.remote;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.net.calls.Caller;
import org.obliq.runtime.net.calls.Operation;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.ObliqObject;

/** What the stand-ins share. Each extends the class of the value that it stands for. */
public interface RemoteValue extends Surrogate {
  /** The owner, and the means to call it. */
  record Route(Peer owner, Caller caller, Finder finder) {}

  /** Looks for a stable object whose site has ended. */
  interface Finder {
    /** The object at the site that has it open now, or null. */
    @Nullable ObliqObject find(ObliqThread thread, Identity object, SiteAddress formerOwner);
  }

  Route route();

  static Located of(NetworkReference reference, Route route) {
    return switch (reference.kind()) {
      case OBJECT, MOVED_OBJECT -> new RemoteObject(route, reference.key(), false);
      case STABLE_OBJECT -> new RemoteObject(route, reference.key(), true);
      case ARRAY -> new RemoteArray(route, reference.size());
      case VARIABLE -> new RemoteCell(route);
      case ENGINE -> new RemoteEngine(route);
      case RESOURCE -> new RemoteResource(route, reference.noun());
    };
  }

  @Override
  default Peer owner() {
    return route().owner;
  }

  /** A remote operation with one result. This value must be the first of the operands. */
  default Object ask(ObliqThread thread, Operation operation, String name, Object... operands) {
    Object[] results = route().caller.call(thread, owner(), operation, name, operands);
    return Caller.checked(owner(), results, 1, GraphReader.Place.VALUE)[0];
  }

  /** A remote operation whose results the caller checks. */
  default Object[] askMany(ObliqThread thread, Operation operation, Object... operands) {
    return route().caller.call(thread, owner(), operation, "", operands);
  }

  @Override
  default Object callAtOwner(ObliqThread thread, String builtin, Object[] arguments) {
    return ask(thread, Operation.BUILTIN, builtin, arguments);
  }
}

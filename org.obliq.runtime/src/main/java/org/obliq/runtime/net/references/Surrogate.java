package org.obliq.runtime.net.references;

import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;

/** Stands at this site for a value with state at another. There is one for each owner and key. */
public interface Surrogate extends Located.Remote {
  /** Makes the stand-in of the right kind. */
  interface Factory {
    Located make(NetworkReference reference, Peer owner);
  }

  Peer owner();

  Identity identity();

  /** What the owner exports the value under. */
  default Identity key() {
    return identity();
  }

  /** Whether it is an object that comes back when its site restarts. */
  default boolean isDurable() {
    return false;
  }

  /** Whether it is an object that went to its owner from here, and has this self key. */
  default boolean hasSelfKey(Identity token) {
    return false;
  }

  @Override
  default String ownerName() {
    return owner().address.name();
  }
}

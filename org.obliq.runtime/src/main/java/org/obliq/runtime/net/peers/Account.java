package org.obliq.runtime.net.peers;

import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;

/**
 * What this site and one peer hold of each other's values. Pings keep that alive, and settle it.
 */
public interface Account {
  /** Whether this site neither holds a value of the peer's nor owes it a release. */
  boolean isSettled();

  /** Whether the peer holds a value of this site's. */
  boolean isHeld();

  /** Whether the next ping should not wait. */
  boolean isUrgent();

  /** Called when the peer can be reached, for what failed while it could not. */
  void catchUp();

  ByteWriter writeReleases(ByteWriter ping);

  void readReleases(ByteReader ping);

  /** The peer has said whether its side is settled. Holds in a message that was lost end here. */
  void heardOfPeer(boolean settled);

  /** Forgets all that the peer holds. */
  void forfeit();
}

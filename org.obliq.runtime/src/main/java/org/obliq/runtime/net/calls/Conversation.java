package org.obliq.runtime.net.calls;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.value.Identity;

/** What the calls on one lane keep: the code that has crossed it, and what is being served. */
final class Conversation implements Lane.Tenant {
  /** A sender that has sent more code than this starts both ends afresh. */
  static final int CODE_CAPACITY = 512;

  final Lane lane;

  /** Code crosses once in each direction, and from then on is named by its hash. */
  final Set<Identity> codeSent = new HashSet<>();

  final Map<Identity, EncodedCode> codeReceived = new HashMap<>();

  /** The innermost call being served from this lane. */
  volatile @Nullable Visit visit;

  /** Frees what the last call left locked, in case its caller never learns of that. */
  volatile @Nullable Runnable unlessReplyArrived;

  private Conversation(Lane lane) {
    this.lane = lane;
  }

  /** Only for the thread that has the lane. */
  static Conversation on(Lane lane) {
    if (lane.tenant instanceof Conversation known) {
      return known;
    }
    Conversation fresh = new Conversation(lane);
    lane.tenant = fresh;
    return fresh;
  }

  @Override
  public void lost() {
    for (Visit each = visit; each != null; each = each.outerOnLane) {
      each.orphan();
    }
  }

  @Override
  public void abandoned() {
    Runnable undo = unlessReplyArrived;
    if (undo != null) {
      undo.run();
    }
  }
}

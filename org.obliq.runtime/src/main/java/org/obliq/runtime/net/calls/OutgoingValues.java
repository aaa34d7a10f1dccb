package org.obliq.runtime.net.calls;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.codec.GraphWriter;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.references.Exports;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.net.references.Surrogate;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Routine;

/**
 * The values of a message being sent. Their graph comes first, then the references and the code
 * that it uses. Nothing counts as sent until {@link #send}.
 */
final class OutgoingValues extends GraphWriter {
  private final Lane lane;
  private final Switchboard board;
  private final Set<Identity> codeSent;
  private final Map<Located, Integer> references = new LinkedHashMap<>(4);
  private final Map<Identity, Routine> newCode = new LinkedHashMap<>(0);
  private final boolean afresh;

  private final @Nullable Object first;
  private final First role;

  /** What a message's first value is. */
  enum First {
    /** A value like any other. */
    VALUE,
    /** What a request is on. It was chosen with the peer, so it must not change on the way. */
    TARGET,
    /** An array that was made only to carry its elements. */
    COPY
  }

  /**
   * Encodes values at the end of a message. Fails, with no effect on the lane, if one cannot
   * travel.
   */
  OutgoingValues(
      Switchboard board,
      ObliqThread thread,
      Lane lane,
      ByteWriter message,
      Object[] values,
      First role) {
    super(thread, message, "sent to another");
    this.lane = lane;
    this.first = values.length == 0 ? null : values[0];
    this.role = role;
    this.board = board;
    this.codeSent = Conversation.on(lane).codeSent;
    this.afresh = codeSent.size() > Conversation.CODE_CAPACITY || codeSent.isEmpty();
    int start = out.u32(0).size();
    write(values);
    out.patch(start - Integer.BYTES, out.size() - start);
    out.bool(afresh).count(newCode.size());
    for (Routine routine : newCode.values()) {
      out.bytes(EncodedCode.of(routine).bytes());
    }
    out.count(references.size());
    for (Located value : references.keySet()) {
      NetworkReference.to(value, lane.peer.peers.self)
          .write(out, lane.peer.peers.self, lane.peer.address);
    }
  }

  @Override
  protected Located standIn(Located value) {
    return role == First.TARGET && value == first ? value : value.current();
  }

  @Override
  protected int reference(Object value) {
    if (!(value instanceof Located located) || (role == First.COPY && value == first)) {
      return -1;
    }
    Integer known = references.putIfAbsent(located, references.size());
    return known != null ? known : references.size() - 1;
  }

  @Override
  protected void code(Routine routine) {
    Identity hash = EncodedCode.of(routine).hash();
    out.identity(hash);
    if (afresh || !codeSent.contains(hash)) {
      newCode.put(hash, routine);
      board.code.leaving(routine.code().function().position().source());
    }
  }

  void send() {
    if (afresh) {
      codeSent.clear();
    }
    codeSent.addAll(newCode.keySet());
    boolean passesOn = false;
    for (Located value : references.keySet()) {
      if (value instanceof Surrogate remote) {
        passesOn |= remote.owner() != lane.peer;
      } else {
        board.references.exports.hold(lane.peer, value);
      }
    }
    lane.send(out, references.keySet(), passesOn);
  }

  /** The peer dropped the message unread. */
  void takeBack() {
    codeSent.clear();
    for (Located value : references.keySet()) {
      if (!(value instanceof Surrogate)) {
        board.references.exports.release(lane.peer, Exports.keyOf(value), 1);
      }
    }
  }
}

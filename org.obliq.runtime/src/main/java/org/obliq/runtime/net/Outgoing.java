package org.obliq.runtime.net;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.codec.GraphWriter;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Routine;

/**
 * The values of a message being sent. Their graph comes first, then the references and the code
 * that it uses. Nothing counts as sent until {@link #send}.
 */
final class Outgoing extends GraphWriter {
  private final Lane lane;
  private final Network network;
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
  Outgoing(ObliqThread thread, Lane lane, ByteWriter message, Object[] values, First role) {
    super(thread, message, "sent to another");
    this.lane = lane;
    this.first = values.length == 0 ? null : values[0];
    this.role = role;
    this.network = lane.peer.network;
    this.afresh =
        lane.codeTable.sent.size() > CodeStore.Table.CAPACITY || lane.codeTable.sent.isEmpty();
    int start = out.u32(0).size();
    write(values);
    out.patch(start - Integer.BYTES, out.size() - start);
    out.bool(afresh).count(newCode.size());
    for (Routine routine : newCode.values()) {
      out.bytes(EncodedCode.of(routine).bytes());
    }
    out.count(references.size());
    for (Located value : references.keySet()) {
      NetworkReference.to(value, network.self).write(out, network.self, lane.peer.address);
    }
  }

  @Override
  protected boolean asGiven(Located value) {
    return role == First.TARGET && value == first;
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
    if (afresh || !lane.codeTable.sent.contains(hash)) {
      newCode.put(hash, routine);
      network.code.leaving(routine.code().function().position().source());
    }
  }

  void send() {
    if (afresh) {
      lane.codeTable.sent.clear();
    }
    lane.codeTable.sent.addAll(newCode.keySet());
    for (Located value : references.keySet()) {
      if (!(value instanceof Surrogate)) {
        network.exports.hold(lane.peer, value);
      }
    }
    lane.send(out, references);
  }

  /** The peer dropped the message unread. */
  void takeBack() {
    lane.codeTable.sent.clear();
    for (Located value : references.keySet()) {
      if (!(value instanceof Surrogate)) {
        network.exports.release(lane.peer, Exports.keyOf(value), 1);
      }
    }
  }
}

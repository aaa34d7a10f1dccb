package org.obliq.runtime.net;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Routine;

/** The values of a message that has arrived, as {@link Outgoing} wrote them. */
final class Incoming extends GraphReader {
  private final Lane lane;
  private final List<Located> references;

  private Incoming(ObliqThread thread, Lane lane, ByteReader graph, List<Located> references) {
    super(thread, graph, true);
    this.lane = lane;
    this.references = references;
  }

  /** Cells and aliases may be among the result; its user checks what stands where. */
  static Object[] read(ObliqThread thread, Lane lane, ByteReader message) {
    Network network = lane.peer.network;
    ByteReader graph = message.slice(message.u32());
    Map<Identity, EncodedCode> code = lane.codeTable.received;
    if (message.bool()) {
      code.clear();
    } else if (code.size() > CodeStore.Table.CAPACITY) {
      throw new MalformedException("it expects too much code to be remembered");
    }
    for (int left = message.size(); left > 0; left--) {
      EncodedCode arrived = new EncodedCode(message.bytes());
      code.put(arrived.hash(), arrived);
    }
    List<NetworkReference> references = new ArrayList<>();
    for (int left = message.size(); left > 0; left--) {
      references.add(NetworkReference.read(message, lane.peer.address, network.self));
    }
    message.expectEnd();
    Object[] values =
        new Incoming(thread, lane, graph, network.references.resolve(references, lane.peer))
            .read(Place.ANY);
    graph.expectEnd();
    return values;
  }

  @Override
  protected Object reference() {
    return in.oneOf(references);
  }

  @Override
  protected Routine code() {
    EncodedCode code = lane.codeTable.received.get(in.identity());
    if (code == null) {
      throw new MalformedException("it names code that was not sent");
    }
    return lane.peer.network.code.routine(code);
  }
}

package org.obliq.runtime.net.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.EncodedCode;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.references.NetworkReference;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Identity;
import org.obliq.runtime.value.Located;
import org.obliq.runtime.value.Routine;

/** The values of a message that has arrived, as {@link OutgoingValues} wrote them. */
final class IncomingValues extends GraphReader {
  private final CodeStore store;
  private final Map<Identity, EncodedCode> received;
  private final List<Located> references;

  private IncomingValues(
      ObliqThread thread,
      CodeStore store,
      Map<Identity, EncodedCode> received,
      ByteReader graph,
      List<Located> references) {
    super(thread, graph, true);
    this.store = store;
    this.received = received;
    this.references = references;
  }

  /** Cells and aliases may be among the result; its user checks what stands where. */
  static Object[] read(Switchboard board, ObliqThread thread, Lane lane, ByteReader message) {
    ByteReader graph = message.slice(message.u32());
    Map<Identity, EncodedCode> code = Conversation.on(lane).codeReceived;
    if (message.bool()) {
      code.clear();
    } else if (code.size() > Conversation.CODE_CAPACITY) {
      throw new MalformedException("it expects too much code to be remembered");
    }
    for (int left = message.size(); left > 0; left--) {
      EncodedCode arrived = new EncodedCode(message.bytes());
      code.put(arrived.hash(), arrived);
    }
    List<NetworkReference> references = new ArrayList<>();
    for (int left = message.size(); left > 0; left--) {
      references.add(NetworkReference.read(message, lane.peer.address, lane.peer.peers.self));
    }
    message.expectEnd();
    Object[] values =
        new IncomingValues(
                thread, board.code, code, graph, board.references.resolve(thread, references, lane))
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
    EncodedCode code = received.get(in.identity());
    if (code == null) {
      throw new MalformedException("it names code that was not sent");
    }
    return store.routine(code);
  }
}

package org.obliq.runtime.net.peers;

import java.io.IOException;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes the lanes that peers open. Each has a thread that carries its messages, one at a time, so a
 * call that blocks holds up no other, and no heartbeat.
 */
final class Reception {
  // Why a connection is closed. The wording is part of the protocol.
  static final String OTHER_SITE = "it has ended, and another site listens in its place";
  static final String UNKNOWN_LANE = "it has given this call up, having taken its caller for dead";
  static final String ENDED = "it has ended";

  private static final Logger LOG = LoggerFactory.getLogger(Reception.class);

  private final PeerTable peers;
  private final PeerTable.Responder responder;

  Reception(PeerTable peers, PeerTable.Responder responder) {
    this.peers = peers;
    this.responder = responder;
  }

  /** A {@code direct} connection came to the port; any other is a spare that this site opened. */
  void accept(Listener.Caller caller, boolean direct) throws IOException {
    Hello hello = Hello.read(caller.hello());
    if (!hello.to().equals(peers.self.id())) {
      caller.connection().close(OTHER_SITE);
      return;
    } else if (peers.isClosed()) {
      caller.connection().close(ENDED);
      return;
    }
    Peer peer = peers.peer(hello.from());
    peer.greeted(hello.revision());
    peer.routes.dialledHere |= direct;
    if (hello.spare()) {
      caller.welcome(Hello.welcome(0));
      peer.routes.park(caller.connection());
      return;
    }
    Lane fresh = new Lane(peer, hello.lane(), false);
    if (hello.create()) {
      peer.heard();
    }
    Lane lane = hello.create() ? peer.add(fresh) : peer.lane(fresh.id);
    if (lane == null || lane.dialled) {
      caller.connection().close(UNKNOWN_LANE);
    } else if (lane != fresh) {
      lane.accept(caller, hello.received());
    } else {
      carry(lane, caller, hello.received());
    }
  }

  private void carry(Lane lane, Listener.Caller caller, long received) {
    try {
      lane.accept(caller, received);
      while (true) {
        try {
          answer(lane, lane.receive());
        } catch (Refusal.Oversized e) {
          lane.send(Message.REFUSED.start().string(Refusal.describe(e)));
        }
      }
    } catch (IOException | MalformedException e) {
      LOG.debug("a lane from {} has ended: {}", lane.peer.address, e.getMessage());
      lane.hangUp(Peer.describe(e));
    } finally {
      lane.close("the lane has ended");
    }
  }

  void answer(Lane lane, ByteReader message) {
    Message kind = Message.read(message);
    if (kind == Message.PING) {
      lane.send(lane.peer.heartbeat.answer(message));
    } else {
      responder.answer(lane, kind, message);
    }
  }
}

package org.obliq.runtime.net;

import java.io.IOException;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.thread.ObliqThread;

/**
 * The caller's side of a remote operation. The calling thread does all of it, and serves call-backs
 * meanwhile.
 */
final class Calls {
  static final byte[] NO_DEBUGGER = new byte[0];

  private final Network network;

  Calls(Network network) {
    this.network = network;
  }

  /** An operation with one result. */
  Object one(ObliqThread thread, Peer peer, Operation operation, String name, Object... values) {
    return checked(peer, call(thread, peer, operation, name, values), 1, GraphReader.Place.VALUE)[
        0];
  }

  /** Results, which must be so many and fit a place. */
  static Object[] checked(Peer peer, Object[] results, int count, GraphReader.Place place) {
    try {
      if (results.length != count) {
        throw new MalformedException("it has the wrong number of results");
      }
      for (Object result : results) {
        place.check(result);
      }
      return results;
    } catch (MalformedException e) {
      throw peer.failure(e);
    }
  }

  /** The first value is what the operation is on. */
  Object[] call(ObliqThread thread, Peer peer, Operation operation, String name, Object... values) {
    thread.poll();
    Visit visit = (Visit) thread.networkState;
    int hops = visit == null ? 1 : visit.hops + 1;
    network.server.checkNesting(hops);
    boolean callingBack = visit != null && visit.lane.peer == peer && visit.lane.isOpen();
    Lane lane;
    try {
      lane = visit != null && callingBack ? visit.lane : peer.take();
    } catch (IOException e) {
      throw peer.failure(e);
    }
    Call call = new Call(thread, lane, hops);
    Claims.Claim claim = network.claims.issue(thread, operation, peer, values[0]);
    try {
      return call.make(operation, name, claim, values);
    } finally {
      network.claims.withdraw(claim);
      if (!callingBack && lane.isOpen()) {
        peer.giveBack(lane);
      }
    }
  }
}

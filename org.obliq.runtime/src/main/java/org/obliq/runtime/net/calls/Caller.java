package org.obliq.runtime.net.calls;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.obliq.runtime.codec.GraphReader;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/**
 * The caller's side of a remote operation. The calling thread does all of it, and serves call-backs
 * meanwhile.
 */
public final class Caller {
  private final Switchboard board;

  Caller(Switchboard board) {
    this.board = board;
  }

  /** Results, which must be so many and fit a place. */
  public static Object[] checked(Peer peer, Object[] results, int count, GraphReader.Place place) {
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
  public Object[] call(
      ObliqThread thread, Peer peer, Operation operation, String name, Object... values) {
    thread.poll();
    board.counts.made.increment();
    Object[] results;
    try {
      results = onLane(thread, peer, operation, name, values);
    } catch (Failure failure) {
      if (failure.is(ExceptionValue.NET_FAILURE)) {
        board.counts.netFailures.increment();
      }
      throw failure;
    }
    thread.stopIfOutlived();
    return results;
  }

  private Object[] onLane(
      ObliqThread thread, Peer peer, Operation operation, String name, Object[] values) {
    Visit visit = Visit.of(thread);
    int hops = visit == null ? 1 : visit.hops + 1;
    board.checkNesting(hops);
    Lane home = visit != null && visit.lane().peer == peer ? visit.lane() : null;
    if (home != null
        && !home.isAnswerable()
        && !operation.isHousekeeping()
        && !thread.isOutlived()) {
      throw peer.refused("it no longer waits for the call that came from there");
    }
    // Work under a time limit may outlast the visit, and so needs a lane of its own.
    boolean callingBack =
        visit != null && visit.thread == thread && home != null && home.isAnswerable();
    Lane lane = callingBack ? requireNonNull(home) : take(thread, peer);
    SelfProofs.Claim claim = board.selfProofs.issue(thread, operation, peer, values[0]);
    try {
      thread.poll();
      return new OutgoingCall(board, thread, lane, hops).make(operation, name, claim, values);
    } finally {
      board.selfProofs.withdraw(claim);
      if (!callingBack && lane.isOpen()) {
        peer.giveBack(lane);
      }
    }
  }

  private static Lane take(ObliqThread thread, Peer peer) {
    try {
      return peer.take(thread);
    } catch (IOException e) {
      thread.poll();
      throw peer.unreachable(e);
    }
  }
}

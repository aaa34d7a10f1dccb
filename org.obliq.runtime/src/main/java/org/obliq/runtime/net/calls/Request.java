package org.obliq.runtime.net.calls;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Passport;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.thread.TimeLimit;
import org.obliq.runtime.value.Failure;

/** Reads one request, performs it on the visiting thread, and makes its reply. */
final class Request {
  private final Switchboard board;
  private final Visit visit;
  private final ObliqThread thread;
  private final Peer peer;
  private final boolean ownAllowance;
  private byte[] debugState = Switchboard.NO_DEBUGGER;
  private Object @Nullable [] results;
  private @Nullable Failure failure;
  private boolean admitted;

  Request(Switchboard board, Visit visit, boolean ownAllowance) {
    this.board = board;
    this.visit = visit;
    this.thread = visit.thread;
    this.peer = visit.lane().peer;
    this.ownAllowance = ownAllowance;
  }

  /** Gives what sends the reply. Only a malformed request makes it throw. */
  Runnable run(ByteReader request, Callee.Performer performer) {
    // To cut a call-back short would cut short the serialized method, or the cleanup, that made it.
    boolean shielded = (peer.isFirstRelease() || request.bool()) && visit.callBack;
    if (request.bool()) {
      thread.handle().alert();
    }
    byte[] arrivedState = request.bytes();
    Operation operation = Operation.TAGS.read(request);
    String name = request.string();
    thread.self = board.selfProofs.redeem(SelfProofs.read(request), peer.peers.self);
    visit.name = name;
    visit.operation = operation;
    HopObserver observer = board.observer;
    if (observer != null) {
      observer.arrived(thread, peer.address, operation.describe(name), visit.hops, arrivedState);
    } else {
      visit.debugState = arrivedState;
    }
    visit.begin();
    if (shielded) {
      thread.shield();
    }
    try {
      // Read first, so that the references in a refused request are accounted for.
      Object[] values = IncomingValues.read(board, thread, visit.lane(), request);
      tellSimulation(StepObserver.Leg.ARRIVAL, operation);
      board.callee.admit(visit, operation);
      thread.poll();
      admitted = true;
      results = performer.perform(peer, thread, operation, name, values);
    } catch (MalformedException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      failure = Failure.from(thrown);
    } finally {
      if (shielded) {
        thread.unshield();
      }
      settleAbort();
      visit.end();
      board.site.flushOutput();
      debugState = observer == null ? debugState : observer.replying(thread, failure);
    }
    tellSimulation(StepObserver.Leg.REPLY, operation);
    if (admitted) {
      board.counts.served(peer.peers.platform.nanoTime() - visit.began, failure != null);
    } else {
      board.counts.refused.increment();
    }
    return reply(
        operation == Operation.READ ? OutgoingValues.First.COPY : OutgoingValues.First.VALUE);
  }

  /**
   * A call-back shares its context with the call that waits. What was aimed at the call-back ends
   * here, and what was aimed at that context goes on.
   */
  private void settleAbort() {
    if (visit.close()) {
      thread.clearAbort();
    } else if (visit.callBack && failure != null && failure.kind() == Failure.Kind.ABORT) {
      if (TimeLimit.isCancellation(failure)) {
        thread.cancel();
      } else if (!failure.text().equals(ObliqThread.CALLER_GONE)
          && !(ownAllowance && requireNonNull(thread.allowance).isSpent())) {
        thread.abort(failure.text());
      }
    }
  }

  private void tellSimulation(StepObserver.Leg leg, Operation operation) {
    if (thread.steps != null) {
      thread.steps.hop(thread, leg, peer.address.name(), operation.describe(visit.name), failure);
    }
  }

  private Runnable reply(OutgoingValues.First first) {
    boolean alerted = thread.handle().takeAlert();
    if (results != null) {
      try {
        return new OutgoingValues(
                board, thread, visit.lane(), head(Message.RESULT, alerted), results, first)
            ::send;
      } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
        failure = Failure.from(thrown);
      }
    }
    Failure failed = requireNonNull(failure);
    ByteWriter message =
        FailureCodec.writeFate(
            FailureCodec.write(head(Message.FAILURE, alerted), failed),
            admitted
                ? Failure.Fate.MAY_HAVE_RUN
                : Objects.requireNonNullElse(failed.fate(), Failure.Fate.NEVER_RAN));
    FailureCodec.writeBroaderNames(message, failed);
    return () -> visit.lane().send(message);
  }

  private ByteWriter head(Message kind, boolean alerted) {
    Passport passport = visit.callBack ? thread.passport : board.site.threads().stamp(thread);
    return PassportCodec.write(kind.start(), peer, passport, false).bool(alerted).bytes(debugState);
  }
}

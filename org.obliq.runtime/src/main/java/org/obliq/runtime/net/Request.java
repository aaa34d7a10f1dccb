package org.obliq.runtime.net;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** Reads one request, performs it on the visiting thread, and makes its reply. */
final class Request {
  private final Network network;
  private final Visit visit;
  private final ObliqThread thread;
  private final boolean callBack;
  private final boolean ownAllowance;

  Request(Network network, Visit visit, boolean callBack, boolean ownAllowance) {
    this.ownAllowance = ownAllowance;
    this.network = network;
    this.visit = visit;
    this.thread = visit.thread;
    this.callBack = callBack;
  }

  /** Gives what sends the reply. Only a malformed request makes it throw. */
  Runnable run(ByteReader request) {
    if (request.bool()) {
      thread.handle().alert();
    }
    byte[] debugState = request.bytes();
    Operation operation = request.oneOf(Operation.BY_NUMBER);
    String name = request.string();
    thread.self = network.claims.redeem(Claims.read(request), network.self);
    DebugHook hook = network.site.debugHook();
    if (hook != null) {
      hook.arrived(
          thread, visit.lane.peer.address, operation.describe(name), visit.hops, debugState);
    } else {
      visit.debugState = debugState;
    }
    Object[] results = null;
    Failure failure = null;
    try {
      Object[] values = Incoming.read(thread, visit.lane, request);
      admit();
      results = Operations.perform(visit.lane.peer, thread, operation, name, values);
    } catch (MalformedException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError thrown) {
      failure = Failure.from(thrown);
    } finally {
      settleAbort(failure);
      network.site.console().flush();
      debugState = hook == null ? Calls.NO_DEBUGGER : hook.replying(thread, failure);
    }
    return reply(
        thread.handle().takeAlert(),
        debugState,
        results,
        operation == Operation.READ ? Outgoing.First.COPY : Outgoing.First.VALUE,
        failure);
  }

  /** Checked after reading, so that the references in a refused request are accounted for. */
  private void admit() {
    network.server.checkNesting(visit.hops);
    if (!callBack && network.server.visits.size() > network.limits.calls()) {
      throw ExceptionValue.NET_FAILURE.because(
          "the site "
              + network.self
              + ": it is at its limit of "
              + network.limits.calls()
              + " calls");
    }
  }

  /**
   * A call-back shares its context with the call that waits: the peer's abort ends here, and that
   * context's own goes on.
   */
  private void settleAbort(@Nullable Failure failure) {
    if (visit.end()) {
      thread.clearAbort();
    } else if (callBack
        && failure != null
        && failure.kind() == Failure.Kind.ABORT
        && !(ownAllowance && requireNonNull(thread.allowance).isSpent())) {
      thread.abort(failure.text());
    }
  }

  private Runnable reply(
      boolean alerted,
      byte[] debugState,
      Object @Nullable [] results,
      Outgoing.First first,
      @Nullable Failure failed) {
    Failure failure = failed;
    if (results != null) {
      try {
        return new Outgoing(
                thread,
                visit.lane,
                Message.RESULT.start().bool(alerted).bytes(debugState),
                results,
                first)
            ::send;
      } catch (Failure | StackOverflowError | OutOfMemoryError thrown) {
        failure = Failure.from(thrown);
      }
    }
    ByteWriter message =
        FailureCodec.write(
            Message.FAILURE.start().bool(alerted).bytes(debugState), requireNonNull(failure));
    return () -> visit.lane.send(message, null);
  }
}

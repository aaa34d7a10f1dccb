package org.obliq.runtime.net.calls;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Message;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Passport;
import org.obliq.runtime.thread.StepObserver;
import org.obliq.runtime.thread.TimeLimit;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/** One remote operation under way. What is pending for its thread follows it to the peer. */
final class OutgoingCall implements Absence {
  final ObliqThread thread;
  final Lane lane;
  final int hops;

  /** Lets the thread, and nothing that it has given up, back into this site. */
  final Passport.Ticket ticket;

  private final Switchboard board;
  private final Peer peer;
  private volatile @Nullable SignalRelay relay;
  private volatile boolean over;
  private byte[] debugState = Switchboard.NO_DEBUGGER;
  private boolean alerted;

  OutgoingCall(Switchboard board, ObliqThread thread, Lane lane, int hops) {
    this.board = board;
    this.thread = thread;
    this.lane = lane;
    this.peer = lane.peer;
    this.hops = hops;
    this.ticket = new Passport.Ticket(thread.handle().id(), peer.peers.platform.randomLong());
  }

  Object[] make(
      Operation operation, String name, SelfProofs.@Nullable Claim claim, Object[] values) {
    if (thread.steps == null) {
      return exchange(operation, name, claim, values);
    }
    String what = operation.describe(name);
    thread.steps.hop(thread, StepObserver.Leg.CALL, site(), what, null);
    Failure failure = null;
    try {
      return exchange(operation, name, claim, values);
    } catch (Failure thrown) {
      failure = thrown;
      throw thrown;
    } finally {
      thread.steps.hop(thread, StepObserver.Leg.RETURN, site(), what, failure);
    }
  }

  private Object[] exchange(
      Operation operation, String name, SelfProofs.@Nullable Claim claim, Object[] values) {
    HopObserver observer = board.observer;
    Visit visit = Visit.of(thread);
    byte[] carried =
        observer != null
            ? observer.calling(thread, peer.address, operation.describe(name))
            : visit != null ? visit.debugState : Switchboard.NO_DEBUGGER;
    Object outcome = null;
    alerted = thread.handle().takeAlert();
    try {
      ByteWriter message = Message.REQUEST.start().u64(ticket.thread()).count(hops);
      Passport passport =
          thread.passport.leaving(ticket, thread.isOrphaned() || thread.isOutlived());
      PassportCodec.write(message, peer, passport, true);
      if (!peer.isFirstRelease()) {
        message.bool(thread.isShielded() || thread.isStopping());
      }
      message.bool(alerted).bytes(carried).u8(operation.number()).string(name);
      SelfProofs.write(message, claim);
      OutgoingValues request =
          new OutgoingValues(board, thread, lane, message, values, OutgoingValues.First.TARGET);
      outcome = read(converse(request), request);
      if (outcome instanceof Failure failure) {
        if (visit != null && visit.lane() == lane && failure.text().equals(TimeLimit.CANCELLED)) {
          // The caller's time limit has reached this call through its call-back.
          visit.cancel();
        }
        thread.poll();
        throw failure;
      }
      return (Object[]) outcome;
    } catch (IOException | MalformedException e) {
      lane.hangUp(Peer.describe(e));
      thread.poll();
      throw peer.failure(e);
    } finally {
      if (alerted) {
        thread.handle().alert();
      }
      if (observer != null) {
        observer.returned(thread, debugState, outcome);
      }
    }
  }

  /** The results, or the failure that the operation ended in. */
  private Object read(ByteReader reply, OutgoingValues request) {
    Message kind = Message.read(reply);
    if (kind == Message.REFUSED) {
      request.takeBack();
      throw peer.refused(reply.string());
    }
    Passport returned = PassportCodec.read(reply, peer, false);
    thread.passport =
        thread.passport.updatedFrom(
            peer.isFirstRelease()
                ? new Passport(List.of(), thread.passport.holding(), false)
                : returned);
    alerted = reply.bool();
    debugState = reply.bytes();
    if (kind != Message.RESULT) {
      Failure failure = FailureCodec.read(reply, board.code);
      Failure.Fate fate = FailureCodec.readFate(reply);
      failure.withBroaderNames(FailureCodec.readBroaderNames(reply));
      return failure.is(ExceptionValue.NET_FAILURE) ? failure.withFate(fate) : failure;
    }
    try {
      return IncomingValues.read(board, thread, lane, reply);
    } catch (Failure unreadable) {
      throw unreadable.fate() == null ? unreadable : unreadable.withFate(Failure.Fate.MAY_HAVE_RUN);
    }
  }

  /** Sends the request, and serves call-backs until the reply comes. */
  private ByteReader converse(OutgoingValues request) throws IOException {
    boolean inTurn = false;
    try {
      thread.setAway(this);
      request.send();
      while (true) {
        ByteReader message = lane.receive();
        thread.setAway(null);
        if (message.peek() != Message.REQUEST.number()) {
          inTurn = true;
          return message;
        }
        Message.read(message);
        Runnable reply = board.callee.serve(lane, message, this);
        thread.setAway(this);
        reply.run();
      }
    } catch (IOException e) {
      lane.hangUp(Refusal.describe(e));
      throw e;
    } finally {
      over = true;
      thread.setAway(null);
      SignalRelay signals = relay;
      if (signals != null) {
        signals.callEnded();
      }
      if (!inTurn) {
        peer.abandon(lane, "the call was cut short");
      }
    }
  }

  boolean isOver() {
    return over;
  }

  @Override
  public String site() {
    return peer.address.name();
  }

  @Override
  public boolean issued(long token) {
    return token == ticket.token() && lane.isOpen();
  }

  @Override
  public boolean encloses(int arriving) {
    return arriving > hops && lane.isOpen() && !thread.isOrphaned();
  }

  @Override
  public void signalled(ObliqThread signalled) {
    SignalRelay signals;
    synchronized (this) {
      signals = relay != null ? relay : new SignalRelay(this);
      relay = signals;
    }
    signals.look();
  }
}

package org.obliq.runtime.net;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/** One remote operation under way. Alerts and aborts of its thread follow it to the peer. */
final class Call implements Absence {
  private static final long FORWARD_EVERY_MILLIS = 20;
  private static final long ABORT_AGAIN_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final ObliqThread thread;
  private final Lane lane;
  private final Peer peer;
  private final int hops;
  private boolean forwarding;
  private volatile boolean over;
  private byte[] debugState = Calls.NO_DEBUGGER;

  Call(ObliqThread thread, Lane lane, int hops) {
    this.thread = thread;
    this.lane = lane;
    this.peer = lane.peer;
    this.hops = hops;
  }

  Object[] make(Operation operation, String name, Claims.@Nullable Claim claim, Object[] values) {
    DebugHook hook = thread.site().debugHook();
    byte[] carried =
        hook != null
            ? hook.calling(thread, peer.address, operation.describe(name))
            : thread.networkState instanceof Visit visit ? visit.debugState : Calls.NO_DEBUGGER;
    Object outcome = null;
    boolean alerted = thread.handle().takeAlert();
    try {
      ByteWriter message =
          Message.REQUEST
              .start()
              .u64(thread.handle().id())
              .count(hops)
              .bool(alerted)
              .bytes(carried)
              .u8(operation.number)
              .string(name);
      Claims.write(message, claim);
      Outgoing request = new Outgoing(thread, lane, message, values, Outgoing.First.TARGET);
      ByteReader reply = converse(request);
      Message kind = Message.read(reply);
      if (kind == Message.REFUSED) {
        request.takeBack();
        throw peer.failure(reply.string());
      }
      alerted = reply.bool();
      debugState = reply.bytes();
      if (kind == Message.RESULT) {
        Object[] results = Incoming.read(thread, lane, reply);
        outcome = results;
        return results;
      }
      Failure failure = FailureCodec.read(reply, peer.network.code);
      outcome = failure;
      thread.poll();
      throw failure;
    } catch (IOException | MalformedException e) {
      lane.hangUp(Peer.describe(e));
      thread.poll();
      throw peer.failure(e);
    } finally {
      over = true;
      if (alerted) {
        thread.handle().alert();
      }
      if (hook != null) {
        hook.returned(thread, debugState, outcome);
      }
    }
  }

  /** Sends the request, and serves call-backs until the reply comes. */
  private ByteReader converse(Outgoing request) throws IOException {
    boolean inTurn = false;
    try {
      thread.setAway(this);
      request.send();
      while (true) {
        ByteReader message = lane.receive();
        thread.setAway(null);
        if (message.peek() != Message.REQUEST.number) {
          inTurn = true;
          return message;
        }
        Message.read(message);
        Runnable reply = peer.network.server.serve(lane, message, thread, hops);
        thread.setAway(this);
        reply.run();
      }
    } catch (IOException e) {
      lane.hangUp(Refusal.describe(e));
      throw e;
    } finally {
      thread.setAway(null);
      if (!inTurn) {
        peer.abandon(lane, "the call was cut short");
      }
    }
  }

  @Override
  public String site() {
    return peer.address.name();
  }

  @Override
  public synchronized void signalled(ObliqThread signalled) {
    if (!forwarding && (thread.pendingAbort() != null || thread.handle().isAlerted())) {
      forwarding = true;
      Carriers.background("obliq-signal", this::forward);
    }
  }

  /**
   * A signal can overtake the request or cross the reply, so it is tried until it lands or the call
   * is over.
   */
  private void forward() {
    long nextAbort = System.nanoTime();
    while (!over) {
      String abortion = thread.pendingAbort();
      if (thread.waitingFor() == this && abortion != null) {
        if (System.nanoTime() - nextAbort >= 0 && signal(Visit.ABORT, abortion)) {
          nextAbort = System.nanoTime() + ABORT_AGAIN_NANOS;
        }
      } else if (thread.waitingFor() == this
          && thread.handle().current() == thread
          && thread.handle().takeAlert()
          && !signal(Visit.ALERT, "")) {
        thread.handle().alert();
      }
      Carriers.sleep(FORWARD_EVERY_MILLIS);
    }
  }

  /** Whether the peer found the thread. */
  boolean signal(int signal, String reason) {
    try {
      return peer.ask(Message.SIGNAL.start().u64(thread.handle().id()).u8(signal).string(reason))
          .bool();
    } catch (IOException | MalformedException e) {
      return false;
    }
  }
}

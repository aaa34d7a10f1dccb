package org.obliq.runtime.net;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.codec.ByteWriter;
import org.obliq.runtime.codec.MalformedException;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.net.names.SiteAddress;
import org.obliq.runtime.net.transport.Listener;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.thread.Allowance;
import org.obliq.runtime.thread.Carriers;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.LocalObject;
import org.obliq.runtime.value.Located;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The callee's side. A lane that a peer opened has a thread that carries its calls, one at a time,
 * so a call that blocks holds up no other, and no heartbeat.
 */
final class Server {
  static final String OTHER_SITE = "it has ended, and another site listens in its place";

  private static final Logger LOG = LoggerFactory.getLogger(Server.class);

  /** The calls that came down lanes of their own, as opposed to call-backs. */
  final Set<Visit> visits = ConcurrentHashMap.newKeySet();

  private final Network network;

  private final AtomicInteger unanswered = new AtomicInteger();

  Server(Network network) {
    this.network = network;
  }

  /** Gives running calls a moment to be answered: one of them may be what ended the site. */
  void drain() {
    long giveUp = System.nanoTime() + TimeUnit.SECONDS.toNanos(1);
    while (unanswered.get()
            > visits.stream().filter(visit -> visit.thread.waitingFor() != null).count()
        && giveUp - System.nanoTime() > 0) {
      Carriers.sleep(2);
    }
  }

  void accept(Listener.Caller caller) throws IOException {
    ByteReader hello = caller.hello();
    SiteAddress from = SiteAddress.read(hello);
    if (!hello.identity().equals(network.self.id())) {
      caller.connection().close(OTHER_SITE);
      return;
    }
    Peer peer = network.peer(from);
    Lane fresh = new Lane(peer, hello.u64(), false);
    boolean create = hello.bool();
    if (create) {
      peer.heard();
    }
    Lane lane = create ? peer.add(fresh) : peer.lane(fresh.id);
    if (lane == null || lane.dialed) {
      caller.connection().close("it has given this call up, having taken its caller for dead");
    } else if (lane != fresh) {
      lane.accept(caller, hello.count());
    } else {
      try {
        lane.accept(caller, hello.count());
      } catch (IOException | MalformedException e) {
        lane.close(Peer.describe(e));
        throw e;
      }
      carry(lane);
    }
  }

  private void carry(Lane lane) {
    try {
      while (true) {
        try {
          answer(lane, lane.receive());
        } catch (Refusal.Oversized e) {
          lane.send(Message.REFUSED.start().string(Refusal.describe(e)), null);
        }
      }
    } catch (IOException | MalformedException e) {
      LOG.debug("a lane from {} has ended: {}", lane.peer.address, e.getMessage());
      lane.hangUp(Peer.describe(e));
    } finally {
      lane.close("the lane has ended");
    }
  }

  /** Deals with one message, and sends one. */
  void answer(Lane lane, ByteReader message) {
    Message kind = Message.read(message);
    if (kind == Message.REQUEST) {
      unanswered.incrementAndGet();
      try {
        serve(lane, message, null, 0).run();
      } finally {
        unanswered.decrementAndGet();
      }
      return;
    }
    ByteWriter answer = Message.ANSWER.start();
    switch (kind) {
      case PING -> {
        for (int left = message.size(); left > 0; left--) {
          network.exports.release(lane.peer, message.identity(), message.count());
        }
        for (int left = message.size(); left > 0; left--) {
          Lane abandoned = lane.peer.lane(message.u64());
          if (abandoned != null) {
            abandoned.close("it has given this call up");
          }
        }
      }
      case HOLD -> {
        for (int left = message.size(); left > 0; left--) {
          Located held = network.exports.hold(lane.peer, message.identity());
          answer.bool(held != null);
          if (held instanceof LocalObject object && object.current() != object) {
            CompletableFuture<?> unused = network.moves.tellLater(lane.peer, List.of(object));
          }
        }
      }
      case SIGNAL ->
          answer.bool(
              signal(lane.peer, message.u64(), message.below(Visit.ORPHAN + 1), message.string()));
      case DEBUGGER -> {
        DebugHook hook = network.site.debugHook();
        answer.string(hook == null ? "" : hook.address());
      }
      case STATUS -> network.status().write(answer);
      default -> throw new MalformedException("it is an answer to nothing");
    }
    lane.send(answer, null);
  }

  /** A peer can signal only a thread that it has sent here. */
  private static boolean signal(Peer from, long thread, int signal, String reason) {
    for (Lane lane : from.lanes()) {
      Visit visit = lane.visit;
      if (visit != null && visit.callersThread == thread && visit.signal(signal, reason)) {
        return true;
      }
    }
    return false;
  }

  void checkNesting(int hops) {
    if (hops > network.limits.nesting()) {
      throw Failure.error(
          "remote calls nest more than "
              + network.limits.nesting()
              + " deep, the limit of the site "
              + network.self.name());
    }
  }

  /**
   * Serves a request, and gives what sends the reply: the thread may be back as soon as that has
   * run. A call-back runs in the context that is {@code waiting}, which is {@code depth} hops deep.
   */
  Runnable serve(Lane lane, ByteReader request, @Nullable ObliqThread waiting, int depth) {
    long id = request.u64();
    int hops = Math.max(request.below(Integer.MAX_VALUE - 1), depth + 1);
    ObliqThread thread = waiting != null ? waiting : network.site.threads().arrive(id);
    Visit visit = new Visit(lane, thread, id, hops);
    Visit outerOnLane = lane.visit;
    Object outerVisit = thread.networkState;
    Object outerSelf = thread.self;
    Allowance outerAllowance = thread.allowance;
    lane.visit = visit;
    thread.networkState = visit;
    thread.allowance = outerAllowance != null ? outerAllowance : new Allowance();

    try {
      if (waiting == null) {
        visits.add(visit);
      }
      return new Request(network, visit, waiting != null, outerAllowance == null).run(request);
    } finally {
      lane.visit = outerOnLane;
      thread.networkState = outerVisit;
      thread.self = outerSelf;
      thread.allowance = outerAllowance;
      if (waiting == null) {
        depart(visit);
      }
    }
  }

  private void depart(Visit visit) {
    ThreadHandle handle = visit.thread.handle();
    visits.remove(visit);
    network.site.threads().depart(visit.thread);
    if (handle.holding() == 0 || handle.current() != null) {
      visit.lane.peer.lockHolders.remove(handle);
    } else if (visit.lane.isAnswerable()) {
      visit.lane.peer.lockHolders.add(handle);
    } else {
      network.site.threads().abandon(handle);
    }
  }
}

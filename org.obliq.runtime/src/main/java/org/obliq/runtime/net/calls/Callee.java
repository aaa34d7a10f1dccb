package org.obliq.runtime.net.calls;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.codec.ByteReader;
import org.obliq.runtime.net.peers.Lane;
import org.obliq.runtime.net.peers.Peer;
import org.obliq.runtime.net.peers.PeerTable;
import org.obliq.runtime.net.transport.Refusal;
import org.obliq.runtime.platform.Waiters;
import org.obliq.runtime.thread.Allowance;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.Passport;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.thread.Threads;
import org.obliq.runtime.value.Failure;

/** The callee's side of remote operations: it gives each a thread, and knows those in progress. */
public final class Callee {
  /** The calls that came down lanes of their own, as opposed to call-backs, by their numbers. */
  private final Map<Long, Visit> visits = new ConcurrentHashMap<>();

  private final Switchboard board;
  private final Performer performer;
  private final AtomicLong numbers = new AtomicLong();
  private final AtomicInteger unanswered = new AtomicInteger();
  private final Waiters drainers;
  private volatile boolean draining;

  /** Does an operation at the site that owns its target. */
  public interface Performer {
    Object[] perform(
        Peer caller, ObliqThread thread, Operation operation, String name, Object[] values);
  }

  /** A call that is being served. */
  public record InProgress(
      long number, String from, String operation, long nanos, ObliqThread thread) {}

  Callee(Switchboard board, Performer performer) {
    this.board = board;
    this.performer = performer;
    this.drainers = new Waiters(board.site.platform());
  }

  /** Serves a request that has a lane to itself, and replies. */
  public void answer(Lane lane, ByteReader request) {
    unanswered.incrementAndGet();
    try {
      serve(lane, request, null).run();
    } finally {
      unanswered.decrementAndGet();
      if (draining) {
        drainers.wakeAll();
      }
    }
  }

  /**
   * Serves a request, and gives what sends the reply: the thread may be back as soon as that has
   * run. A call-back runs in the context that is {@code waiting}.
   */
  Runnable serve(Lane lane, ByteReader request, @Nullable OutgoingCall waiting) {
    Conversation conversation = Conversation.on(lane);
    conversation.unlessReplyArrived = null;
    long id = request.u64();
    int hops =
        Math.max(request.below(Integer.MAX_VALUE - 1), waiting == null ? 1 : waiting.hops + 1);
    Passport passport = PassportCodec.read(request, lane.peer, true);
    List<Passport.Ticket> tickets = passport.waiting();
    Passport.Ticket callers =
        tickets.isEmpty() ? new Passport.Ticket(id, 0) : tickets.get(tickets.size() - 1);
    return waiting == null
        ? serveVisitor(conversation, request, callers, hops, passport)
        : serveCallBack(
            new Visit(conversation, waiting.thread, callers, hops, true),
            request,
            passport.without(waiting.ticket));
  }

  private Runnable serveVisitor(
      Conversation conversation,
      ByteReader request,
      Passport.Ticket callers,
      int hops,
      Passport passport) {
    long number = numbers.incrementAndGet();
    ObliqThread thread = board.site.threads().arrive(callers.thread(), passport, hops);
    boolean keptBefore = thread.handle().keepsMutexes();
    try {
      Visit visit = new Visit(conversation, thread, callers, hops, false);
      thread.allowance = new Allowance();
      visits.put(number, visit);
      return new Request(board, visit, true).run(request, performer);
    } finally {
      visits.remove(number);
      depart(conversation, thread, keptBefore);
    }
  }

  private Runnable serveCallBack(Visit visit, ByteReader request, Passport arrived) {
    ObliqThread thread = visit.thread;
    Object self = thread.self;
    Failure trapped = thread.trapped;
    Allowance allowance = thread.allowance;
    Passport passport = thread.passport;
    boolean blank = visit.lane().peer.isFirstRelease();
    thread.passport = blank ? new Passport(passport.waiting(), passport.holding(), false) : arrived;
    thread.trapped = null;
    thread.allowance = allowance != null ? allowance : new Allowance();
    try {
      return new Request(board, visit, allowance == null).run(request, performer);
    } finally {
      thread.self = self;
      thread.trapped = trapped;
      thread.allowance = allowance;
      thread.passport = passport.updatedFrom(thread.passport);
    }
  }

  /** Mutexes that a visitor leaves locked stay so for as long as it may come back. */
  private void depart(Conversation conversation, ObliqThread thread, boolean keptBefore) {
    Threads threads = board.site.threads();
    ThreadHandle handle = threads.depart(thread);
    Peer peer = conversation.lane.peer;
    if (handle.current() == null && handle.keepsMutexes()) {
      Runnable release = () -> threads.abandon(handle);
      peer.ifLost(handle, release);
      conversation.unlessReplyArrived = keptBefore ? null : release;
      if (peer.isGone() || (!keptBefore && !conversation.lane.isOpen())) {
        release.run();
      }
    } else if (keptBefore) {
      peer.forgetIfLost(handle);
    }
  }

  /** Turns a request down if the site has too much to do, or is about to end. */
  void admit(Visit visit, Operation operation) {
    board.checkNesting(visit.hops);
    PeerTable peers = visit.lane().peer.peers;
    if (visit.callBack || operation.isHousekeeping()) {
      return;
    } else if (draining && !visit.thread.isInner() && !visit.thread.handle().keepsMutexes()) {
      throw peers.refusal("it is about to end, and takes no new calls");
    } else if (visits.size() > board.limits.calls()) {
      throw peers.refusal(Refusal.AT_LIMIT + board.limits.calls() + " calls");
    }
  }

  /** Delivers a signal, and says whether it has landed. A peer can reach only its own calls. */
  public boolean signal(Peer from, ByteReader message) {
    long thread = message.u64();
    Signal signal = Signal.TAGS.read(message);
    String reason = message.string();
    Passport.Ticket callers =
        new Passport.Ticket(thread, from.isFirstRelease() ? 0 : message.u64());
    Stream<@Nullable Visit> onOpenLanes =
        from.lanes().stream()
            .map(lane -> lane.tenant instanceof Conversation known ? known.visit : null);
    // A site of the first release names only the thread, whose orphans it does not mean.
    Stream<@Nullable Visit> orphans =
        from.isFirstRelease() ? Stream.empty() : visits.values().stream().map(Function.identity());
    return Stream.concat(onOpenLanes, orphans)
        .anyMatch(
            visit ->
                visit != null
                    && visit.lane().peer == from
                    && visit.callers.equals(callers)
                    && visit.signal(signal, reason));
  }

  /** Oldest first. */
  public List<InProgress> inProgress() {
    long now = board.site.platform().nanoTime();
    List<InProgress> calls = new ArrayList<>();
    new TreeMap<>(visits)
        .forEach(
            (number, visit) -> {
              Operation operation = visit.operation;
              String what = operation == null ? "" : operation.describe(visit.name);
              calls.add(
                  new InProgress(number, visit.caller(), what, now - visit.began, visit.thread));
            });
    return calls;
  }

  /** Aborts a call. False if none has that number any more. */
  public boolean end(long number) {
    Visit visit = visits.get(number);
    return visit != null
        && visit.signal(
            Signal.ABORT, "an operator has ended this call at the site " + board.site.name());
  }

  /** Takes no more calls, waits for those in progress, and says how many there still are. */
  public int drain(long nanos) {
    draining = true;
    drainers.await(nanos, () -> unanswered.get() == 0);
    return visits.size();
  }

  /**
   * Like {@link #drain}, but only for calls that are not blocked: one of them may be what ended the
   * site.
   */
  public void finishRunning(long nanos, long intervalNanos) {
    draining = true;
    BooleanSupplier finished =
        () ->
            unanswered.get()
                <= visits.values().stream()
                    .filter(visit -> visit.thread.waitingFor() != null)
                    .count();
    long left = nanos;
    while (left > 0 && !drainers.await(intervalNanos, finished)) {
      left -= intervalNanos;
    }
  }
}

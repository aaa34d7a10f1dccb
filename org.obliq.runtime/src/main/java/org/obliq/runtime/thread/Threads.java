package org.obliq.runtime.thread;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.value.Failure;

/** The threads at a site: those that began here, and those that are visiting. */
public final class Threads {
  /** The note under the failure of a thread that ended with nobody to take it. */
  public static final String UNJOINED = "this ended a forked thread that nobody has joined";

  private static final Interlude OTHER_THREADS = new Interlude("other threads to see a move");
  private static final long FIRST_LOOK_NANOS = 10_000;
  private static final long SLOWEST_LOOK_NANOS = 5_000_000;

  final Host site;
  final Platform platform;
  final @Nullable ThreadObserver observer;
  final @Nullable StepObserver steps;
  final UnjoinedFailures unjoined;

  /** Whether any thread has had a {@link Reentry.Redirection}, which spares the others the look. */
  volatile boolean redirects;

  private final int mostForkedByVisitors;
  private final Map<Long, ThreadHandle> handles;
  private final AtomicLong forks = new AtomicLong();
  private final AtomicLong epoch = new AtomicLong();
  private final AtomicInteger forkedByVisitors = new AtomicInteger();

  public Threads(
      Host site,
      @Nullable ThreadObserver observer,
      @Nullable StepObserver steps,
      int mostForkedByVisitors) {
    this.steps = steps;
    // A hash table's order would depend on how large a debugger's threads have made it.
    this.handles = steps == null ? new ConcurrentHashMap<>() : new ConcurrentSkipListMap<>();
    this.site = site;
    this.platform = site.platform();
    this.observer = observer;
    this.mostForkedByVisitors = mostForkedByVisitors;
    this.unjoined = new UnjoinedFailures(site);
  }

  /** A new thread, with this id unless another has it here. */
  ThreadHandle register(long wanted, String name) {
    ThreadHandle handle = new ThreadHandle(this, wanted, name);
    return handles.putIfAbsent(wanted, handle) == null
        ? handle
        : register(platform.randomLong(), name);
  }

  /** Begins a thread, which the caller runs and then passes to {@link #end}. */
  public ObliqThread begin(String name) {
    ObliqThread thread = register(platform.randomLong(), name).enter(null);
    if (observer != null) {
      observer.threadBegan(thread);
    }
    return thread;
  }

  /** Ends a thread that began here. */
  public void end(ObliqThread thread) {
    ThreadHandle handle = leave(thread);
    handles.remove(handle.id(), handle);
    if (observer != null) {
      observer.threadEnded(thread);
    }
  }

  /**
   * A context for a call of the runtime's own, which no debugger shows. {@link #depart} ends it.
   */
  public ObliqThread errand() {
    return register(platform.randomLong(), "").enter(null);
  }

  /** Makes a context for a thread that arrives from another site, nested so many calls deep. */
  public ObliqThread arrive(long id, Passport passport, int hops) {
    for (int i = passport.waiting().size() - 1; i >= 0; i--) {
      Passport.Ticket ticket = passport.waiting().get(i);
      ObliqThread back = comeBack(ticket.thread(), absence -> absence.issued(ticket.token()));
      if (back != null) {
        back.passport = passport.without(ticket);
        return back;
      }
    }
    ObliqThread context = null;
    for (int i = 0; i < passport.holding().size() && context == null; i++) {
      Passport.Ticket ticket = passport.holding().get(i);
      context = resume(ticket.thread(), handle -> handle.issued(ticket.token()));
    }
    if (context == null && !passport.complete()) {
      context = comeBack(id, absence -> absence.encloses(hops));
      context = context != null ? context : resume(id, handle -> handle.current == null);
    }
    context = context != null ? context : register(id, "").enter(null);
    context.passport = passport;
    return context;
  }

  /** Enters a thread inside the context that is away on a certain call. */
  private @Nullable ObliqThread comeBack(long id, Predicate<Absence> call) {
    ThreadHandle handle = handles.get(id);
    if (handle != null) {
      synchronized (handle) {
        for (ObliqThread context = handle.current; context != null; context = context.outer) {
          if (context.waitingFor() instanceof Absence absence && call.test(absence)) {
            return handle.enter(context);
          }
        }
      }
    }
    return null;
  }

  /** Enters a visitor that has left mutexes here. */
  private @Nullable ObliqThread resume(long id, Predicate<ThreadHandle> entitled) {
    ThreadHandle handle = handles.get(id);
    if (handle != null && handle.name().isEmpty()) {
      synchronized (handle) {
        if (handles.get(id) == handle && entitled.test(handle)) {
          return handle.enter(null);
        }
      }
    }
    return null;
  }

  /** What a visitor takes home: with the means to come back for any mutex that it leaves here. */
  public Passport stamp(ObliqThread thread) {
    return thread.isInner() ? thread.passport : thread.handle.stamp(thread.passport);
  }

  /** Ends a context. Its thread stays known while it has another, or keeps a mutex, here. */
  public ThreadHandle depart(ObliqThread thread) {
    ThreadHandle handle = leave(thread);
    synchronized (handle) {
      if (handle.current == null && !handle.keepsMutexes()) {
        handles.remove(handle.id(), handle);
      }
    }
    return handle;
  }

  private static ThreadHandle leave(ObliqThread thread) {
    thread.stepOut();
    ThreadHandle handle;
    do {
      handle = thread.handle;
    } while (!handle.leave(thread));
    return handle;
  }

  /** Frees the mutexes that a visitor left locked, if it is not here now, and forgets it. */
  public void abandon(ThreadHandle handle) {
    synchronized (handle) {
      if (handle.current == null) {
        handle.releaseAll();
        handles.remove(handle.id(), handle);
      }
    }
  }

  /** Starts to hold visiting threads to a budget of running time. */
  public void enforce(Duration budget) {
    BudgetSampler.start(this, budget);
  }

  /** Runs {@code body} on a new thread that can be joined. It shares its parent's allowance. */
  public ThreadHandle fork(ObliqThread parent, Function<ObliqThread, Object> body) {
    Runnable uncount = count(parent);
    ObliqThread thread = begin("thread " + forks.incrementAndGet());
    ThreadHandle handle = thread.handle;
    Outcome outcome = new Outcome();
    handle.outcome = outcome;
    thread.allowance = parent.allowance;
    if (steps != null) {
      steps.forked(parent, thread);
    }
    Consumer<Object> finish =
        result -> {
          uncount.run();
          end(thread);
          outcome.result.complete(result);
        };
    carry(
        thread,
        body,
        result -> {
          if (result instanceof Failure failure) {
            unjoined.add(handle, outcome, failure);
            if (steps != null) {
              steps.failed(thread, failure, outcome.joined::get);
            }
          }
          finish.accept(result);
        },
        finish);
    return handle;
  }

  /** Counts a thread that a visitor starts, and gives what uncounts it. */
  Runnable count(ObliqThread parent) {
    if (parent.allowance == null) {
      return () -> {};
    } else if (forkedByVisitors.incrementAndGet() > mostForkedByVisitors) {
      forkedByVisitors.decrementAndGet();
      throw Failure.error(
          "calls from other sites have forked "
              + mostForkedByVisitors
              + " threads here, which is the limit");
    }
    return forkedByVisitors::decrementAndGet;
  }

  /** Runs a context on a Java thread of its own, and passes its value or its failure on. */
  void carry(
      ObliqThread thread,
      Function<ObliqThread, Object> body,
      Consumer<Object> ended,
      Consumer<Object> neverBegun) {
    Reentry.Redirection streams = Reentry.redirection(site);
    try {
      platform.start(
          "obliq " + thread.handle.name(),
          Platform.Purpose.FORK,
          () ->
              ended.accept(
                  streams == null
                      ? attempt(thread, body)
                      : Reentry.redirected(streams, () -> attempt(thread, body))));
    } catch (OutOfMemoryError e) {
      Failure failure = Failure.error("the system allows no more threads");
      neverBegun.accept(failure);
      throw failure;
    }
  }

  private Object attempt(ObliqThread thread, Function<ObliqThread, Object> body) {
    try {
      return body.apply(thread);
    } catch (LinkageError broken) {
      platform.fault(broken);
      return Failure.from(broken);
    } catch (RuntimeException | VirtualMachineError | AssertionError thrown) {
      return Failure.from(thrown);
    } finally {
      thread.stepOut();
      site.flushOutput();
    }
  }

  /** Waits for a forked thread, and takes its result or its failure. */
  public static Object join(ObliqThread joiner, ThreadHandle forked, boolean alertable) {
    Outcome outcome = forked.outcome;
    if (outcome == null) {
      throw Failure.error("only a thread that was forked at this site can be joined");
    }
    return outcome.join(joiner, forked, alertable);
  }

  long epoch() {
    return epoch.get();
  }

  /**
   * Orders this thread against all others, at no cost to them until now. When it returns, each has
   * been at a poll, in a wait or outside Obliq code since it began. That thread's earlier writes
   * happen before the return, by its volatile write of its epoch or its state. This thread's
   * earlier writes happen before what that one does next, by its volatile read of the epoch.
   */
  public void handshake(ObliqThread thread) {
    long wanted = epoch.incrementAndGet();
    for (ThreadHandle handle : handles.values()) {
      for (ObliqThread context = handle.current; context != null; context = context.outer) {
        ObliqThread other = context;
        long interval = FIRST_LOOK_NANOS;
        while (other != thread
            && !other.hasReached(wanted)
            && !thread.await(OTHER_THREADS, false, interval, () -> other.hasReached(wanted))) {
          interval = Math.min(2 * interval, SLOWEST_LOOK_NANOS);
        }
      }
    }
  }

  public List<ThreadHandle> all() {
    return List.copyOf(handles.values());
  }

  /** Has the failures that nobody joins passed on, and not printed. */
  public void onUnjoinedFailure(Consumer<Failure> reporter) {
    unjoined.reporter = reporter;
  }

  /** Waits no longer for anybody to join the threads that have failed so far. */
  public void reportUnjoinedFailures() {
    unjoined.reportAll();
  }

  /** Reports what would otherwise be lost, and stops every thread. */
  public void close() {
    unjoined.reportAll();
    for (ThreadHandle handle : handles.values()) {
      for (ObliqThread context = handle.current; context != null; context = context.outer) {
        context.abort("the site has ended");
      }
    }
  }
}

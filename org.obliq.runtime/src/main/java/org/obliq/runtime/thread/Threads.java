package org.obliq.runtime.thread;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.interpreter.DebugHook;
import org.obliq.runtime.value.Failure;

/** The threads at a site: those that began here, and those that are visiting. */
public final class Threads {
  private final Site site;
  private final Map<Long, ThreadHandle> handles = new ConcurrentHashMap<>();
  private final AtomicLong forks = new AtomicLong();
  private final AtomicInteger forkedByVisitors = new AtomicInteger();
  private final UnjoinedFailures unjoined;

  public Threads(Site site) {
    this.site = site;
    this.unjoined = new UnjoinedFailures(site);
  }

  /** Begins a thread, which the caller runs and then passes to {@link #end}. */
  public ObliqThread begin(String name) {
    ThreadHandle handle = new ThreadHandle(ThreadLocalRandom.current().nextLong(), name);
    ObliqThread thread = new ObliqThread(site, handle, null);
    handle.current = thread;
    handles.put(handle.id(), handle);
    DebugHook hook = site.debugHook();
    if (hook != null) {
      hook.threadBegan(thread);
    }
    return thread;
  }

  /** Ends a thread that began here. */
  public void end(ObliqThread thread) {
    if (thread.allowance != null) {
      forkedByVisitors.decrementAndGet();
    }
    thread.handle().current = null;
    handles.remove(thread.handle().id());
    DebugHook hook = site.debugHook();
    if (hook != null) {
      hook.threadEnded(thread);
    }
  }

  /**
   * Makes a context for a thread that arrives from another site. If that thread is running here,
   * one of its calls has been given up and yet goes on; the two must not share mutexes, so this
   * gets a new id.
   */
  public ObliqThread arrive(long claimed) {
    long id = claimed;
    while (true) {
      ThreadHandle handle = handles.computeIfAbsent(id, key -> new ThreadHandle(key, ""));
      synchronized (handle) {
        ObliqThread present = handle.current;
        if (present != null && !(present.waitingFor() instanceof Absence)) {
          id = ThreadLocalRandom.current().nextLong();
        } else if (handles.get(id) == handle) {
          ObliqThread thread = new ObliqThread(site, handle, handle.current);
          handle.current = thread;
          return thread;
        }
      }
    }
  }

  /** Ends what {@link #arrive} began. A thread that still holds a mutex here stays known. */
  public void depart(ObliqThread thread) {
    ThreadHandle handle = thread.handle();
    synchronized (handle) {
      if (handle.current == thread) {
        handle.current = thread.outer;
      }
      if (handle.current == null && handle.holding() == 0) {
        handles.remove(handle.id(), handle);
      }
    }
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
    BudgetSampler.start(site, this, budget);
  }

  /** Runs {@code body} on a new thread that can be joined. It shares its parent's allowance. */
  public ThreadHandle fork(ObliqThread parent, Function<ObliqThread, Object> body) {
    Allowance allowance = parent.allowance;
    int most = site.options().network().limits().visitorThreads();
    if (allowance != null && forkedByVisitors.incrementAndGet() > most) {
      forkedByVisitors.decrementAndGet();
      throw Failure.error(
          "calls from other sites have forked " + most + " threads here, which is the limit");
    }
    String name = "thread " + forks.incrementAndGet();
    ObliqThread thread = begin(name);
    thread.allowance = allowance;
    Outcome outcome = new Outcome();
    thread.handle().outcome = outcome;
    try {
      Carriers.fork("obliq " + name, () -> run(thread, outcome, body));
    } catch (OutOfMemoryError e) {
      end(thread);
      throw Failure.error("the system allows no more threads");
    }
    return thread.handle();
  }

  private void run(ObliqThread thread, Outcome outcome, Function<ObliqThread, Object> body) {
    Object result;
    try {
      result = body.apply(thread);
    } catch (RuntimeException | Error thrown) {
      Failure failure = Failure.from(thrown);
      if (!site.isClosed()) {
        unjoined.add(thread.handle(), outcome, failure);
      }
      result = failure;
    }
    site.console().flush();
    end(thread);
    outcome.result.complete(result);
  }

  /** Waits for a forked thread, and takes its result or its failure. */
  public static Object join(ObliqThread joiner, ThreadHandle forked, boolean alertable) {
    Outcome outcome = forked.outcome;
    if (outcome == null) {
      throw Failure.error("only a thread that was forked at this site can be joined");
    }
    return outcome.join(joiner, forked, alertable);
  }

  public @Nullable ThreadHandle find(long id) {
    return handles.get(id);
  }

  public List<ThreadHandle> all() {
    return List.copyOf(handles.values());
  }

  /** Reports what would otherwise be lost, and stops every thread. */
  public void close() {
    unjoined.reportAll();
    for (ThreadHandle handle : handles.values()) {
      ObliqThread thread = handle.current;
      if (thread != null) {
        thread.abort("the site has ended");
      }
    }
  }
}

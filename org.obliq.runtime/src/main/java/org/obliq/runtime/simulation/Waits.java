package org.obliq.runtime.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.code.Term;
import org.obliq.runtime.platform.simulated.Clock;
import org.obliq.runtime.platform.simulated.Task;
import org.obliq.runtime.simulation.story.Wording;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Condition;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadHandle;
import org.obliq.runtime.thread.TimeLimit;

/** Who the program's threads are, and what each waits for. */
final class Waits {
  /** For a loop that changes nothing, and so can only wait for others to. */
  static final String SPINNING = "a change that would end its loop";

  private static final int MOST_LISTED = 20;

  private final Map<ObliqThread, Wait> waits = new LinkedHashMap<>();
  private final Map<Long, String> names = new HashMap<>();
  private final Supplier<List<Site>> sites;

  /** {@code until} is in the programs' time. */
  record Wait(Task task, Object reason, boolean alertable, long until) {
    /** Whether the program goes on at that time, as opposed to the runtime's looking again. */
    boolean isTimed() {
      return until < Clock.FAR
          && (reason.equals("a pause")
              || reason.equals(TimeLimit.AWAITED)
              || reason.equals(SPINNING));
    }
  }

  Waits(Supplier<List<Site>> sites) {
    this.sites = sites;
  }

  void begin(ObliqThread thread, Wait wait) {
    waits.put(thread, wait);
  }

  @Nullable Wait end(ObliqThread thread) {
    return waits.remove(thread);
  }

  /** The thread whose wait a task is in, or has just been woken from. */
  @Nullable ObliqThread waiter(Task task) {
    return waits.entrySet().stream()
        .filter(entry -> entry.getValue().task == task)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  List<Wait> timed() {
    return waits.values().stream()
        .filter(wait -> wait.isTimed() && wait.task.process.isAlive())
        .toList();
  }

  /**
   * As the debugger has it. Another site knows a thread's name once it has been asked for at home.
   */
  String nameOf(ObliqThread thread) {
    ThreadHandle handle = thread.handle();
    return handle.name().isEmpty()
        ? names.getOrDefault(handle.id(), "the runtime")
        : names.computeIfAbsent(
            handle.id(), unused -> handle.name() + " (" + thread.site().name() + ")");
  }

  /** The innermost context of each thread that is at a site, and not away from it. */
  private List<ObliqThread> present() {
    return sites.get().stream()
        .flatMap(site -> site.threads().all().stream())
        .map(ThreadHandle::current)
        .filter(thread -> thread != null && !(thread.waitingFor() instanceof Absence))
        .map(Objects::requireNonNull)
        .toList();
  }

  List<Finding.Blocked> describeAll() {
    return present().stream()
        .map(this::describe)
        .sorted(Comparator.comparing(Finding.Blocked::thread).thenComparing(Finding.Blocked::site))
        .limit(MOST_LISTED)
        .toList();
  }

  private Finding.Blocked describe(ObliqThread thread) {
    Term term = thread.term;
    Object reason = thread.waitingFor();
    return new Finding.Blocked(
        nameOf(thread),
        thread.site().name(),
        term == null ? null : term.position(),
        reason == null ? "runs" : "waits for " + awaited(thread, reason));
  }

  String awaited(ObliqThread thread, Object reason) {
    if (reason instanceof Mutex mutex) {
      ThreadHandle owner = mutex.owner();
      return Wording.mutex(thread.term, mutex)
          + (owner == null ? "" : ", which " + nameOf(owner) + " holds");
    } else if (reason instanceof ThreadHandle joined) {
      return nameOf(joined) + " to end";
    }
    return reason instanceof Condition
        ? "a signal of " + Wording.condition(thread.term)
        : reason.toString();
  }

  private String nameOf(ThreadHandle handle) {
    ObliqThread context = handle.current();
    return context != null
        ? nameOf(context)
        : names.getOrDefault(handle.id(), "a thread that has ended");
  }

  /** A cycle of waits that no time limit, alert or checkpoint can break, or nothing. */
  List<Finding.Blocked> deadlock() {
    if (waits.values().stream().noneMatch(wait -> wait.reason instanceof Mutex)) {
      return List.of();
    }
    Map<Long, ObliqThread> away = new HashMap<>();
    List<ObliqThread> present = present();
    present.stream()
        .filter(thread -> !thread.isOrphaned())
        .forEach(thread -> away.put(thread.handle().id(), thread));
    Set<Long> limited = new HashSet<>();
    waits.forEach(
        (thread, wait) -> {
          if (wait.until < Clock.FAR || wait.alertable) {
            limited.add(thread.handle().id());
          }
        });
    Set<ObliqThread> seen = new HashSet<>();
    for (ObliqThread start : present) {
      List<ObliqThread> path = new ArrayList<>();
      ObliqThread next = start;
      for (;
          next != null && seen.add(next);
          next = limited.contains(next.handle().id()) ? null : blocker(next, away)) {
        path.add(next);
      }
      if (path.contains(next)) {
        return path.subList(path.indexOf(next), path.size()).stream()
            .map(this::describe)
            .sorted(Comparator.comparing(Finding.Blocked::thread))
            .toList();
      }
    }
    return List.of();
  }

  private static @Nullable ObliqThread blocker(ObliqThread thread, Map<Long, ObliqThread> away) {
    Object reason = thread.waitingFor();
    ThreadHandle other =
        reason instanceof Mutex mutex
            ? mutex.owner()
            : reason instanceof ThreadHandle joined ? joined : null;
    if (other == null || other == thread.handle()) {
      return null;
    }
    ObliqThread context = other.current();
    if (context != null && !(context.waitingFor() instanceof Absence)) {
      return context;
    }
    return context != null && context.isOrphaned() ? null : away.get(other.id());
  }
}

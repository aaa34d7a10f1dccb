package org.obliq.runtime.thread;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.obliq.runtime.Site;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/**
 * Reports the failures of forked threads that nobody joins. A failure is left alone for a while,
 * since a joiner may yet come and trap it, unless no program can reach the thread any more.
 */
final class UnjoinedFailures {
  private static final long LOOK_EVERY_MILLIS = 250;
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long COLLECT_AT_MOST_EVERY_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Site site;
  private final List<Pending> pending = new ArrayList<>();
  private boolean watching;
  private boolean fresh;
  private long lastCollection = System.nanoTime() - COLLECT_AT_MOST_EVERY_NANOS;

  private record Pending(
      WeakReference<ThreadHandle> thread, Outcome outcome, Failure failure, long since) {}

  UnjoinedFailures(Site site) {
    this.site = site;
  }

  synchronized void add(ThreadHandle thread, Outcome outcome, Failure failure) {
    pending.add(new Pending(new WeakReference<>(thread), outcome, failure, System.nanoTime()));
    fresh = true;
    if (!watching) {
      watching = true;
      Carriers.background("obliq-unjoined", this::watch);
    }
  }

  private void watch() {
    do {
      Carriers.sleep(LOOK_EVERY_MILLIS);
    } while (look());
  }

  private synchronized boolean look() {
    long now = System.nanoTime();
    if (fresh
        && now - lastCollection >= COLLECT_AT_MOST_EVERY_NANOS
        && pending.stream().anyMatch(p -> !p.outcome.joined.get())) {
      fresh = false;
      lastCollection = now;
      System.gc();
    }
    pending.removeIf(p -> (p.thread.get() == null || now - p.since > PATIENCE_NANOS) && report(p));
    watching = !pending.isEmpty();
    return watching;
  }

  synchronized void reportAll() {
    pending.removeIf(this::report);
  }

  private boolean report(Pending failed) {
    if (!failed.outcome.joined.get()) {
      site.console()
          .printError(
              FailureReport.of(failed.failure)
                  + "  note: this ended a forked thread that nobody has joined\n");
    }
    return true;
  }
}

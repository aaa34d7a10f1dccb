package org.obliq.runtime.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.value.ExceptionValue;
import org.obliq.runtime.value.Failure;

/**
 * Reports the failures of forked threads that nobody joins. A failure is left alone for a while,
 * since a joiner may yet come and trap it, unless no program can reach the thread any more.
 */
final class UnjoinedFailures {
  private static final long LOOK_EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long COLLECT_AT_MOST_EVERY_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final Host site;
  private final Platform platform;

  private final List<Pending> pending = new ArrayList<>();
  volatile Consumer<Failure> reporter = failure -> report(failure, Threads.UNJOINED);
  private boolean watching;
  private boolean fresh;
  private long lastCollection;

  private record Pending(
      Supplier<@Nullable ThreadHandle> thread, Outcome outcome, Failure failure, long since) {}

  UnjoinedFailures(Host site) {
    this.site = site;
    this.platform = site.platform();
    this.lastCollection = platform.nanoTime() - COLLECT_AT_MOST_EVERY_NANOS;
  }

  /** An alert is how a program ends a thread, and so no failure to report. */
  synchronized void add(ThreadHandle thread, Outcome outcome, Failure failure) {
    if (site.isClosed() || failure.is(ExceptionValue.ALERTED)) {
      return;
    }
    pending.add(new Pending(platform.weakly(thread, null), outcome, failure, platform.nanoTime()));
    fresh = true;
    if (!watching) {
      platform.keepDoing(
          "obliq-unjoined",
          () -> {
            platform.sleep(LOOK_EVERY_NANOS);
            return look();
          });
      watching = true;
    }
  }

  private synchronized boolean look() {
    long now = platform.nanoTime();
    if (fresh
        && now - lastCollection >= COLLECT_AT_MOST_EVERY_NANOS
        && pending.stream().anyMatch(p -> !p.outcome.joined.get())) {
      fresh = false;
      lastCollection = now;
      platform.collectGarbage();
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
      reporter.accept(failed.failure);
    }
    return true;
  }

  void report(Failure failure, String note) {
    site.report(failure, "  note: " + note + "\n");
  }
}

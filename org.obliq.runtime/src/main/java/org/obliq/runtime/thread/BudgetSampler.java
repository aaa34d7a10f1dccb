package org.obliq.runtime.thread;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Stops visiting threads that have used up their {@link Allowance}. */
final class BudgetSampler {
  private static final long PERIOD_NANOS = 20_000_000;

  private BudgetSampler() {}

  static void start(Threads threads, Duration budget) {
    threads.platform.keepDoing(
        "obliq-budget",
        () -> {
          threads.platform.sleep(PERIOD_NANOS);
          for (ThreadHandle handle : threads.all()) {
            sample(handle.current(), budget);
          }
          return !threads.site.isClosed();
        });
  }

  private static void sample(@Nullable ObliqThread thread, Duration budget) {
    Allowance allowance = thread == null ? null : thread.allowance;
    if (thread != null
        && allowance != null
        && thread.waitingFor() == null
        && allowance.charge(PERIOD_NANOS, budget)) {
      thread.abort(
          "the visit has used up its "
              + budget.toMillis()
              + " ms of running time at the site "
              + thread.site().name());
    }
  }
}

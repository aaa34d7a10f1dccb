package org.obliq.runtime.thread;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;

/** Stops visiting threads that have used up their {@link Allowance}. */
final class BudgetSampler {
  private static final long PERIOD_MILLIS = 20;

  private BudgetSampler() {}

  static void start(Site site, Threads threads, Duration budget) {
    Carriers.background(
        "obliq-budget",
        () -> {
          do {
            Carriers.sleep(PERIOD_MILLIS);
            for (ThreadHandle handle : threads.all()) {
              sample(handle.current(), budget);
            }
          } while (!site.isClosed());
        });
  }

  private static void sample(@Nullable ObliqThread thread, Duration budget) {
    Allowance allowance = thread == null ? null : thread.allowance;
    if (thread != null
        && allowance != null
        && thread.waitingFor() == null
        && allowance.charge(TimeUnit.MILLISECONDS.toNanos(PERIOD_MILLIS), budget)) {
      thread.abort(
          "the visit has used up its "
              + budget.toMillis()
              + " ms of running time at the site "
              + thread.site().name());
    }
  }
}

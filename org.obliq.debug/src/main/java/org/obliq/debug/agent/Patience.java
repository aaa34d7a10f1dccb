package org.obliq.debug.agent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/** The time limit of whatever runs for the debugger. */
final class Patience {
  private static final int SECONDS = 5;
  private static final String SPENT =
      "there was no result within "
          + SECONDS
          + " seconds; a stopped thread may hold a mutex that this needs";

  private final ObliqThread thread;
  private boolean over;

  private Patience(ObliqThread thread) {
    this.thread = thread;
  }

  /** Aborts the work when it takes too long. The thread can go on afterwards. */
  static <T> T within(ObliqThread thread, Supplier<T> work) {
    Patience patience = new Patience(thread);
    CompletableFuture<Boolean> late =
        new CompletableFuture<Boolean>().completeOnTimeout(true, SECONDS, TimeUnit.SECONDS);
    CompletableFuture<?> unused = late.thenRun(patience::runOut);
    try {
      return work.get();
    } finally {
      late.cancel(false);
      patience.end();
    }
  }

  static boolean isSpent(Failure failure) {
    return failure.kind() == Failure.Kind.ABORT && failure.text().equals(SPENT);
  }

  private synchronized void runOut() {
    if (!over) {
      thread.abort(SPENT);
    }
  }

  private synchronized void end() {
    over = true;
    if (SPENT.equals(thread.pendingAbort())) {
      thread.clearAbort();
    }
  }
}

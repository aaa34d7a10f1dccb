package org.obliq.forms;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.Allowance;
import org.obliq.runtime.thread.Mutex;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;

/** Runs the call-backs of a site's windows, one at a time and in the order of their events. */
final class FormEvents {
  /** Held while a call-back runs. Programs know it as {@code vbt_mu}. */
  final Mutex mutex = new Mutex();

  private final Site site;
  private final Deque<Call> queue = new ArrayDeque<>();
  private boolean running;

  private record Call(Callback callback, List<Object> arguments, Consumer<Object> then) {
    boolean repeats(@Nullable Call other) {
      return other != null && callback.equals(other.callback) && arguments.equals(other.arguments);
    }
  }

  private FormEvents(Site site) {
    this.site = site;
  }

  static FormEvents at(Site site) {
    return site.attachment(FormEvents.class, FormEvents::new);
  }

  synchronized void post(
      Callback callback, List<Object> arguments, boolean merges, Consumer<Object> then) {
    Call call = new Call(callback, arguments, then);
    if (merges && call.repeats(queue.peekLast())) {
      return;
    }
    queue.add(call);
    if (!running) {
      running = true;
      // A procedure that hides the last window must still get to its end.
      Runnable release = site.stayAlive();
      Carriers.roomy("obliq events", () -> drain(release));
    }
  }

  private synchronized @Nullable Call next() {
    Call call = site.isClosed() ? null : queue.poll();
    running = call != null;
    return call;
  }

  private void drain(Runnable release) {
    for (Call call = next(); call != null; call = next()) {
      call.then().accept(run(call.callback(), call.arguments().toArray()));
    }
    release.run();
  }

  private Object run(Callback callback, Object[] arguments) {
    ObliqThread thread = site.threads().begin("events");
    thread.allowance = callback.budgeted() ? new Allowance() : null;
    try {
      return mutex.holding(thread, () -> callback.procedure().apply(thread, arguments));
    } catch (RuntimeException | Error thrown) {
      Failure failure = Failure.from(thrown);
      if (!site.isClosed()) {
        site.console().printError(FailureReport.of(failure));
      }
      return failure;
    } finally {
      site.console().flush();
      site.threads().end(thread);
    }
  }
}

package org.obliq.forms;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.library.Arguments;
import org.obliq.runtime.platform.real.Carriers;
import org.obliq.runtime.thread.Allowance;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Applicable;
import org.obliq.runtime.value.Failure;
import org.obliq.runtime.value.FailureReport;
import org.obliq.runtime.value.Procedure;

/**
 * Runs the procedures attached to a site's forms, one at a time and in the order of their events.
 */
final class FormEvents {
  private final Site site;
  private final Deque<Call> queue = new ArrayDeque<>();
  private boolean running;

  /** A procedure that a visitor attached is held to a visit's budget, afresh for each event. */
  private record Call(Applicable procedure, Object form, boolean budgeted) {}

  private FormEvents(Site site) {
    this.site = site;
  }

  static FormEvents at(Site site) {
    return site.attachment(FormEvents.class, FormEvents::new);
  }

  /**
   * What to run on an event, for a call of {@code form_attach}. Events that merge, as those of a
   * drag do, are dropped while the same one is still waiting.
   */
  Runnable handler(Arguments attach, boolean merges) {
    if (attach.get(2) instanceof Procedure procedure && procedure.routine.arity != 1) {
      throw Failure.error(attach.role(2) + " must have one parameter, for the form");
    }
    Call call = new Call(attach.procedure(2), attach.get(0), attach.thread().allowance != null);
    return () -> post(call, merges);
  }

  private synchronized void post(Call call, boolean merges) {
    if (merges && call.equals(queue.peekLast())) {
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
      run(call);
    }
    release.run();
  }

  private void run(Call call) {
    ObliqThread thread = site.threads().begin("events");
    thread.allowance = call.budgeted() ? new Allowance() : null;
    try {
      call.procedure().apply(thread, call.form());
    } catch (RuntimeException | Error thrown) {
      if (!site.isClosed()) {
        site.console().printError(FailureReport.of(Failure.from(thrown)));
      }
    } finally {

      site.console().flush();
      site.threads().end(thread);
    }
  }
}

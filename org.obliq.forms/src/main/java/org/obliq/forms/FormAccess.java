package org.obliq.forms;

import java.util.function.Supplier;
import org.obliq.forms.swing.Display;
import org.obliq.runtime.Site;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Ok;

/**
 * The way to a site's forms, any of which may be put into any other. Until the site first shows a
 * window, callers work on them under one lock. From then on Swing's event thread does all the work,
 * so that what is shown and what is asked never differ.
 */
final class FormAccess {
  private boolean onScreen;

  private FormAccess() {}

  private static FormAccess at(ObliqThread thread) {
    return Site.of(thread).attachment(FormAccess.class, site -> new FormAccess());
  }

  static Object call(ObliqThread thread, Supplier<Object> work) {
    FormAccess access = at(thread);
    synchronized (access) {
      if (!access.onScreen) {
        return work.get();
      }
    }
    return Display.call(thread, work);
  }

  static void run(ObliqThread thread, Runnable work) {
    call(
        thread,
        () -> {
          work.run();
          return Ok.OK;
        });
  }

  static void goOnScreen(ObliqThread thread) {
    FormAccess access = at(thread);
    synchronized (access) {
      access.onScreen = true;
    }
  }
}

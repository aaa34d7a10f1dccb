package org.obliq.runtime.launch;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.obliq.runtime.platform.Platform;
import org.obliq.runtime.platform.real.Lifeline;
import org.obliq.runtime.platform.real.RealPlatform;
import org.obliq.runtime.thread.ObliqThread;

/** A site's end of the connection to the {@link SiteGroup} that started it. */
public final class Supervised {
  private static final Platform PLATFORM = RealPlatform.INSTANCE;

  private final Lifeline line;
  private final AtomicBoolean ready = new AtomicBoolean();

  /** {@code end} runs when the group stops, or its process dies. */
  public Supervised(int port, Runnable end) throws IOException {
    this.line = Lifeline.to(port);
    PLATFORM.keepDoing(
        "obliq-supervised",
        () -> {
          line.awaitEnd();
          end.run();
          return false;
        });
  }

  /** Lets the next site start. */
  public void ready() {
    try {
      if (!ready.getAndSet(true)) {
        line.tug();
      }
    } catch (IOException ignored) {
      // The group has stopped, which the other thread acts on.
    }
  }

  /** Also lets the next site start when the top level blocks: see {@link Readiness}. */
  public void watch(ObliqThread topLevel) {
    Readiness readiness = new Readiness(topLevel);
    PLATFORM.keepDoing(
        "obliq-ready",
        () -> {
          PLATFORM.sleep(Readiness.LOOK_EVERY_NANOS);
          if (readiness.look()) {
            ready();
          }
          return !ready.get();
        });
  }
}

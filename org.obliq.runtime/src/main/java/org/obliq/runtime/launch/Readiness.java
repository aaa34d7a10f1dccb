package org.obliq.runtime.launch;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.Site;
import org.obliq.runtime.net.site.Network;
import org.obliq.runtime.thread.Absence;
import org.obliq.runtime.thread.Interlude;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.thread.ThreadObserver;

/** Decides, by looking at a site's top level now and then, that the next site may start. */
public final class Readiness {
  public static final long LOOK_EVERY_NANOS = 20_000_000;

  /** A call to another site is no sign of blocking, unless it takes this many looks. */
  private static final int LOOKS_AT_A_CALL = 100;

  private static final int LOOKS_AT_A_WAIT = 2;

  private final ObliqThread topLevel;
  private @Nullable Object before;
  private int looks;

  public Readiness(ObliqThread topLevel) {
    this.topLevel = topLevel;
  }

  /** What a top level waits for just now, if that would let the next site start. */
  public static @Nullable Object blockedOn(ObliqThread topLevel) {
    Object awaited = Objects.requireNonNullElse(topLevel.handle().current(), topLevel).waitingFor();
    boolean counts = Site.of(topLevel).isServing() || Network.LOSS.equals(awaited);
    return counts && !ThreadObserver.STOPPED.equals(awaited) ? awaited : null;
  }

  /** Whether it has blocked after exporting, or stands by for the loss of another site. */
  public boolean look() {
    Object awaited = blockedOn(topLevel);
    looks = awaited != null && awaited == before ? looks + 1 : 0;
    before = awaited;
    return looks
        >= (awaited instanceof Absence || awaited instanceof Interlude
            ? LOOKS_AT_A_CALL
            : LOOKS_AT_A_WAIT);
  }
}

package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** The move of an object to another site, under way or done. */
public interface Relocation {
  /** Waits until the move is decided. Gives the object at its new site, or null if it stayed. */
  @Nullable ObliqObject destination(ObliqThread thread);

  /** Like {@link #destination}, but null rather than waiting. */
  @Nullable ObliqObject decided();
}

package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/** A value with no parts in Obliq, which can say more of itself than its kind when printed. */
public interface Describable extends Value {
  /** Null if it has nothing to add. */
  @Nullable String describe(ObliqThread thread);
}

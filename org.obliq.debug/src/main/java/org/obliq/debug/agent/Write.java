package org.obliq.debug.agent;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Located;

/**
 * An assignment that has just been done.
 *
 * @param field empty for a variable
 * @param old null if the write went through an alias
 */
record Write(Located location, String field, @Nullable Object old, Object value) {
  /** As in {@code total := 7 (was 5)}. */
  String describe(ObliqThread thread, String name) {
    return name
        + " := "
        + Previews.of(thread, value)
        + (old == null ? "" : " (was " + Previews.of(thread, old) + ")");
  }
}

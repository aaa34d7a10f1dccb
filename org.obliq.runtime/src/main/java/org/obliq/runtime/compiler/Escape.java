package org.obliq.runtime.compiler;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;
import org.obliq.runtime.value.Failure;

/**
 * The value that compiled code did not expect, and after it the locals of its activation.
 *
 * <p>The code passes a carrier out through its scopes, and each adds its local. The carrier starts
 * as that value, or as null when the thread's outcome holds it. An outcome that is a failure takes
 * the same way, to the first handler, and collects nothing.
 */
final class Escape {
  private final List<@Nullable Object> values = new ArrayList<>();

  private static Escape of(@Nullable Object carrier) {
    if (carrier instanceof Escape escape) {
      return escape;
    }
    Escape escape = new Escape();
    escape.values.add(carrier);
    return escape;
  }

  static boolean isFailing(ObliqThread thread) {
    return thread.outcome instanceof Failure;
  }

  static @Nullable Object add(
      @Nullable Object carrier, @Nullable Object local, ObliqThread thread) {
    if (carrier == null && isFailing(thread)) {
      return null;
    }
    Escape escape = of(carrier);
    escape.values.add(local);
    return escape;
  }

  static Object[] state(@Nullable Object carrier) {
    return of(carrier).values.toArray();
  }
}

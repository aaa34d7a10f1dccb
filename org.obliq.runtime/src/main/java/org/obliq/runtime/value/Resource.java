package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A library's value that travels as a network reference: a reader, a writer, a table. Its
 * operations are declared to run at the site that owns it, so it needs no remote variant.
 */
public abstract class Resource extends Located implements Composite {
  /**
   * By default there is nothing to copy: {@code copy} keeps the reference, and a pickle refuses it.
   */
  @Override
  public @Nullable Contents contents(ObliqThread thread) {
    return null;
  }

  @Override
  public void restore(Object[] parts) {
    throw Failure.error(kind() + " has no contents to restore");
  }
}

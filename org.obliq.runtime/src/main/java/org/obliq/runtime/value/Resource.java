package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A library's value that travels as a network reference: a reader, a writer, a file system. Its
 * operations are declared to run at the site that owns it, so it needs no remote variant.
 */
public abstract class Resource extends Located {
  /** Runs a built-in at the owner's site. Only a reference to another site's resource does so. */
  public Object callAtOwner(ObliqThread thread, String builtin, Object[] arguments) {
    throw new IllegalStateException(kind() + " is local");
  }

  /** Its state for {@code copy} and pickles, or null when the copy is the resource itself. */
  public @Nullable Contents contents(ObliqThread thread) {
    return null;
  }

  /** Takes the copied parts of {@link #contents}, after its constructor made it empty. */
  public void restore(Object[] parts) {
    throw Failure.error(kind() + " has no contents to restore");
  }

  /** The parts, and the built-in constructor of no arguments that makes an empty resource. */
  public static final class Contents {
    public final String constructor;
    public final Object[] parts;

    public Contents(String constructor, Object[] parts) {
      this.constructor = constructor;
      this.parts = parts;
    }
  }
}

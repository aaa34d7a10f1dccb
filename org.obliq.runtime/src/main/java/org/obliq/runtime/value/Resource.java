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

  /** Whether a value is a resource of this kind, here or at another site. */
  public static boolean is(Object value, String kind) {
    return value instanceof Resource resource && resource.kind().equals(kind);
  }

  /** The parts of a table or a list, which another site gives in one message. */
  public static Object[] partsOf(ObliqThread thread, Object value) {
    Resource resource = (Resource) value;
    Contents contents = resource.contents(thread);
    if (contents == null || (is(value, Table.KIND) && contents.parts.length % 2 != 0)) {
      throw Failure.error(resource.kind() + " has not given its contents");
    }
    return contents.parts;
  }

  @Override
  public void restore(Object[] parts) {
    throw Failure.error(kind() + " has no contents to restore");
  }
}

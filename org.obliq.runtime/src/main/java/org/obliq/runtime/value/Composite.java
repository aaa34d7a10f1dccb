package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * A library's value that is made of other values, and so can be copied and pickled. Unless it is
 * also a {@link Resource}, it travels as a copy.
 */
public interface Composite extends Value {
  /** Its parts, or null if it has none to give. */
  @Nullable Contents contents(ObliqThread thread);

  /**
   * Takes copies of the parts, once its constructor has made it empty. They may come from a hostile
   * peer, and may not be complete themselves yet.
   */
  void restore(Object[] parts);

  /**
   * The parts, and the built-in that makes an empty value: one declared as a constructor, with no
   * parameters.
   */
  final class Contents {
    public final String constructor;
    public final Object[] parts;

    /** The receiver may change the array. */
    public Contents(String constructor, Object[] parts) {
      this.constructor = constructor;
      this.parts = parts;
    }
  }
}

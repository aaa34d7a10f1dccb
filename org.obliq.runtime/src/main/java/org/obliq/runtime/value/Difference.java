package org.obliq.runtime.value;

import org.jspecify.annotations.Nullable;
import org.obliq.runtime.thread.ObliqThread;

/**
 * The first place where two values differ in structure.
 *
 * @param path the way there, as in {@code [2].name}; empty for the values themselves
 * @param one what the first value has there, or null if it lacks that field, key or element
 */
public record Difference(String path, @Nullable Object one, @Nullable Object other) {
  /** Null if there is none. It runs no method, and recurses only into the keys of tables. */
  public static @Nullable Difference between(ObliqThread thread, Object one, Object other) {
    return new Comparison(thread, null).of(one, other);
  }
}

package org.obliq.runtime.value;

import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.WeakHashMap;

/** Makes equal things one instance, and keeps none of them alive. */
final class Interner<T> {
  private final Map<T, WeakReference<T>> known = new WeakHashMap<>();

  synchronized T intern(T fresh) {
    WeakReference<T> reference = known.get(fresh);
    T earlier = reference == null ? null : reference.get();
    if (earlier != null) {
      return earlier;
    }
    known.put(fresh, new WeakReference<>(fresh));
    return fresh;
  }
}

package org.obliq.runtime.platform.real;

import static java.util.Objects.requireNonNull;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A weak reference that can say when its value has been collected. */
final class WeakValue<T> extends WeakReference<T> implements Supplier<@Nullable T> {
  private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();
  private static volatile boolean started;

  private final @Nullable Runnable collected;

  private WeakValue(T value, @Nullable Runnable collected) {
    super(value, collected == null ? null : COLLECTED);
    this.collected = collected;
  }

  static <T> WeakValue<T> of(T value, @Nullable Runnable collected) {
    if (collected != null && !started) {
      start();
    }
    return new WeakValue<>(value, collected);
  }

  private static synchronized void start() {
    if (!started) {
      RealPlatform.INSTANCE.keepDoing("obliq-garbage", WeakValue::reportNext);
      started = true;
    }
  }

  private static boolean reportNext() {
    try {
      requireNonNull(((WeakValue<?>) COLLECTED.remove()).collected).run();
    } catch (InterruptedException ignored) {
      // The sites of this JVM still need it.
    }
    return true;
  }
}

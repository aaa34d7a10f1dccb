package org.obliq.runtime.thread;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.obliq.runtime.value.Failure;

/** The result or failure of a forked thread, which one other thread may collect. */
final class Outcome {
  /** Completes with the value, or with the failure as if it were one. */
  final CompletableFuture<Object> result = new CompletableFuture<>();

  final AtomicBoolean joined = new AtomicBoolean();

  Object join(ObliqThread joiner, ThreadHandle forked, boolean alertable) {
    if (joiner.handle() == forked) {
      throw Failure.error("a thread cannot join itself");
    } else if (joined.getAndSet(true)) {
      throw Failure.error("this thread has been joined already");
    }
    Object value;
    try {
      value = joiner.await(forked, alertable, result);
    } catch (Failure gaveUp) {
      joined.set(false);
      throw gaveUp;
    }
    if (value instanceof Failure failure) {
      throw failure;
    }
    return value;
  }
}

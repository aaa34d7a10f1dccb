package org.obliq.testkit;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.obliq.runtime.platform.real.Carriers;

/** Waits for a condition, with a deadline that only a real failure reaches. */
public final class Await {
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  private Await() {}

  public static void until(Supplier<String> what, BooleanSupplier condition) {
    long giveUp = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - giveUp > 0) {
        throw new AssertionError("gave up waiting for " + what.get());
      }
      Carriers.sleep(10);
    }
  }

  public static void until(String what, BooleanSupplier condition) {
    until(() -> what, condition);
  }

  public static <T> T result(Future<T> future) {
    try {
      return future.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    } catch (InterruptedException | ExecutionException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }
}

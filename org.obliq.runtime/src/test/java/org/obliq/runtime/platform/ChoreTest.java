package org.obliq.runtime.platform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.obliq.runtime.platform.real.RealPlatform;

final class ChoreTest {
  @Test
  @Timeout(60)
  void goesOnAfterAFullHeap() {
    AtomicInteger rounds = new AtomicInteger();
    new Chore(
            RealPlatform.INSTANCE,
            () -> {
              if (rounds.incrementAndGet() < 3) {
                throw new OutOfMemoryError();
              }
              return false;
            })
        .run();
    assertThat(rounds).hasValue(3);
  }
}

package org.obliq.runtime.thread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.OutputStream;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.obliq.runtime.Site;
import org.obliq.runtime.SiteOptions;
import org.obliq.runtime.value.Ok;

final class SleepersTest {
  @Test
  @Timeout(60)
  void aSleeperThatIsAbortedAsItWakesIsNoLongerCounted() {
    try (Site site = new Site(new SiteOptions().stderr(OutputStream.nullOutputStream()))) {
      ObliqThread main = site.threads().begin("main");
      Mutex mutex = new Mutex();
      Condition condition = new Condition();
      Function<ObliqThread, Object> sleep =
          thread ->
              mutex.holding(
                  thread,
                  () -> {
                    condition.await(thread, mutex, false);
                    return Ok.OK;
                  });
      ThreadHandle first = site.threads().fork(main, sleep);
      awaitWait(first, condition);
      ThreadHandle second = site.threads().fork(main, sleep);
      awaitWait(second, condition);
      mutex.acquire(main);
      condition.signal();
      awaitWait(first, mutex);
      first.current().abort("interrupted");
      assertThatThrownBy(() -> Threads.join(main, first, false)).hasMessage("interrupted");
      mutex.release(main);
      assertThat(Threads.join(main, second, false))
          .as("the signal goes to the next")
          .isEqualTo(Ok.OK);
      assertThat(mutex.hasSleepers()).isFalse();
    }
  }

  private static void awaitWait(ThreadHandle thread, Object awaited) {
    while (thread.current().waitingFor() != awaited) {
      Thread.onSpinWait();
    }
  }
}

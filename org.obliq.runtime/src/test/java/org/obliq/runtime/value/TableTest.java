package org.obliq.runtime.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

final class TableTest {
  @Test
  void behavesAsALinkedHashMap() {
    Random random = new Random(1);
    for (int range : new int[] {3, 50, 5000}) {
      Table table = new Table();
      Map<Object, Object> model = new LinkedHashMap<>();
      for (long step = 0; step < 50_000; step++) {
        long number = (long) random.nextInt(range) << (range == 50 ? 32 : 0);
        Object key = random.nextBoolean() ? number : Text.of("k" + number);
        if (random.nextInt(3) == 0) {
          table.remove(key);
          model.remove(key);
        } else if (random.nextBoolean()) {
          table.put(key, step);
          model.put(key, step);
        }
        assertThat(table.get(key)).isEqualTo(model.get(key));
      }
      assertThat(table.size()).isEqualTo(model.size());
      assertThat(table.parts(0, 2)).isEqualTo(model.keySet().toArray());
      assertThat(table.parts(1, 2)).isEqualTo(model.values().toArray());
    }
  }

  @Test
  void aReaderFindsWhatStaysWhileAWriterChurns() {
    Table table = new Table();
    for (long key = 0; key < 20; key++) {
      table.put(key, key);
    }
    CompletableFuture<Void> churn =
        CompletableFuture.runAsync(
            () -> {
              for (long key = 100; key < 1_000_000; key++) {
                table.put(key, key);
                table.remove(key < 130 ? -1 : key - 30);
              }
            });
    long wrong = 0;
    for (long key = 0; !churn.isDone(); key = (key + 1) % 20) {
      wrong += Long.valueOf(key).equals(table.get(key)) ? 0 : 1;
    }
    churn.join();
    assertThat(wrong).isZero();
    assertThat(table.size()).isEqualTo(50);
  }
}
